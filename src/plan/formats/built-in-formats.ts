import type { StoredSchemaOptions } from '../../formats/pig-schema.ts';
import type { DelimitedOptions } from '../../formats/text/delimiter.ts';
import type { Sink } from '../../sinks/sink.ts';
import type { Source } from '../../sources/source.ts';
import type { TagOptions } from '../../sources/tagged.ts';
import { named, sinkOf, sourceOf, withRecipe } from './format-reference.ts';

export interface PigStorageOptions extends StoredSchemaOptions, TagOptions {}

/** Pig's delimited text, tab-separated by default: no header, no quoting, nothing detected. */
export function pigStorage({ delimiter, converter, schema, tag }: PigStorageOptions = {}): Source & Sink {
  return delimited('pig', { delimiter, converter, schema, tag });
}

/** RFC 4180, with a header; comma-separated by default. */
export function csv({ delimiter, converter }: DelimitedOptions = {}): Source & Sink {
  return delimited('csv', { delimiter, converter });
}

export function parquet(): Sink {
  return withRecipe(sinkOf(named('parquet')), named('parquet'));
}

function delimited(name: string, options: PigStorageOptions): Source & Sink {
  const recipe = named(name, options);
  const format = { ...sourceOf(recipe), ...sinkOf(recipe) };
  return options.converter ? format : withRecipe(format, recipe);
}
