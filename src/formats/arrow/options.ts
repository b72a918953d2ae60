import { FLAG, type OptionTypes, oneOf } from '../option-types.ts';

export interface ArrowSourceOptions {
  /** Accepts a stream that lacks its end marker, which cannot be told from one that was cut between two batches. */
  readonly unterminated?: boolean;
}

export interface ArrowSinkOptions {
  /** Writes the stream format, and not the file format. */
  readonly stream?: boolean;
  /** Of each buffer. The default is none. */
  readonly compression?: 'none' | 'zstd';
}

export interface ArrowOptions extends ArrowSourceOptions, ArrowSinkOptions {}

export const ARROW_SOURCE_OPTIONS: OptionTypes<ArrowSourceOptions> = { unterminated: FLAG };
export const ARROW_SINK_OPTIONS: OptionTypes<ArrowSinkOptions> = { stream: FLAG, compression: oneOf('none', 'zstd') };
