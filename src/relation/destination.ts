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
  /** Makes the path a directory with a level for each of these columns, as in `day=2026-01-31/`. */
  readonly partitionBy?: string | readonly string[];
}

export const OUTPUT_OPTIONS = ['using', 'options', 'overwrite', 'partitionBy'];

export function destinationOf(
  target: Target,
  { using, options, overwrite, partitionBy }: OutputOptions,
): Store['destination'] {
  const format = using === undefined ? undefined : referenceTo(using);
  const keys = [partitionBy ?? []].flat();
  if (!keys.every((key) => typeof key === 'string'))
    refuse('the "partitionBy" option is the name of a column, or a list of names.');
  if (typeof target === 'string')
    return { path: target, format, options, overwrite, partitionBy: keys.length > 0 ? keys : undefined };
  if (keys.length > 0) refuse('the "partitionBy" option needs the path of a directory, not a stream.');
  if ('write' in Object(target) || 'getWriter' in Object(target)) return { stream: target, format, options, end: true };
  return refuse('store takes a path or a writable stream.');
}
