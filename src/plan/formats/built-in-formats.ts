import type { DelimitedOptions } from '../../formats/text/delimiter.ts';
import type { Sink } from '../../sinks/sink.ts';
import type { Source } from '../../sources/source.ts';
import { named, sinkOf, sourceOf, withRecipe } from './format-reference.ts';

/** Pig's delimited text, tab-separated by default: no header, no quoting, nothing detected. */
export function pigStorage(options: DelimitedOptions = {}): Source & Sink {
  return delimited('pig', options);
}

/** RFC 4180, with a header; comma-separated by default. */
export function csv(options: DelimitedOptions = {}): Source & Sink {
  return delimited('csv', options);
}

export function parquet(): Sink {
  return withRecipe(sinkOf(named('parquet')), named('parquet'));
}

function delimited(name: string, { delimiter, converter }: DelimitedOptions): Source & Sink {
  const recipe = named(name, { delimiter, converter });
  const format = { ...sourceOf(recipe), ...sinkOf(recipe) };
  return converter ? format : withRecipe(format, recipe);
}
