import type { OutputStream } from '../io/write-to-stream.ts';
import type { FormatOptions } from '../plan/formats/built-in-formats.ts';
import { referenceTo } from '../plan/formats/format-reference.ts';
import type { Store } from '../runtime/store.ts';
import type { Sink } from '../sinks/sink.ts';
import { refuse } from './arguments.ts';

/** A file, a directory or a stream. A stream is ended, unless it is stdout or stderr. */
export type Target = string | OutputStream;

export interface OutputOptions {
  /** A sink, or a format's name. By default a path's extension decides, and a stream gets the format that was read. */
  readonly using?: Sink | string;
  /** For the format, whether it is named or not: `{ delimiter: ';' }`. */
  readonly options?: FormatOptions;
  readonly overwrite?: boolean;
}

export function destinationOf(target: Target, { using, options, overwrite }: OutputOptions): Store['destination'] {
  const format = using === undefined ? undefined : referenceTo(using);
  if (typeof target === 'string') return { path: target, format, options, overwrite };
  if ('write' in Object(target) || 'getWriter' in Object(target)) return { stream: target, format, options, end: true };
  return refuse('store takes a path or a writable stream.');
}
