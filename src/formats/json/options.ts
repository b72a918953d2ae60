import type { ColumnTypeOptions } from '../column-types.ts';
import { COLUMN_TYPES, FLAG, type OptionTypes, TEXT } from '../option-types.ts';

export interface JsonOptions extends ColumnTypeOptions {
  /** Where in a document the records are: `data.items`, or the JSON Pointer `/data/items`. `*` is any key or index. */
  readonly path?: string;
  /** An object on each line, and not an array. On reading, the contents tell by default. */
  readonly lines?: boolean;
}

export const JSON_SOURCE_OPTIONS: OptionTypes<JsonOptions> = { path: TEXT, lines: FLAG, types: COLUMN_TYPES };
export const JSON_SINK_OPTIONS: OptionTypes<Pick<JsonOptions, 'lines'>> = { lines: FLAG };

/** A user's options, and what the format's name adds to them. */
export interface JsonReading extends JsonOptions {
  /** Reads lines unless the contents are plainly a document. */
  readonly expectsLines?: boolean;
  /** Does as JsonLoader does, `.pig_schema` included. */
  readonly isPig?: boolean;
  /** JsonLoader's argument, as after AS. */
  readonly schema?: string;
}

export function stepsOfPath(path = ''): string[] {
  if (!path.startsWith('/')) return path === '' ? [] : path.split('.');
  const steps = path.split('/').slice(1);
  return steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}
