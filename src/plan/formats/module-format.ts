import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { userCodeFailed } from '../../expressions/udf/user-call.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { knownEverywhere } from '../../formats/text/converter-lineage.ts';
import { type ModuleExport, valueOfExport } from '../../io/user-modules.ts';
import type { Source } from '../../sources/source.ts';

/** A source or a sink that a module exports; or a function that it exports, which makes one of these arguments. */
export interface ModuleFormat extends ModuleExport {
  readonly values: readonly unknown[];
}

export function isFormat(value: unknown): value is object {
  return typeof value === 'object' && value !== null && ('read' in value || 'encode' in value);
}

/** `label` is what messages call it. */
export function makeFormat(recipe: ModuleFormat, label = recipe.name): object {
  const exported = valueOfExport(recipe);
  let format = exported;
  try {
    if (typeof exported === 'function') format = exported(...recipe.values);
  } catch (cause) {
    throw userCodeFailed(quote(label), cause);
  }
  if (!isFormat(format)) {
    const message = `${quote(label)} is neither a source nor a sink, nor a function that returns one.`;
    throw new PigpipeError('TYPE_MISMATCH', message);
  }
  if (format === exported && recipe.values.length > 0) {
    throw new PigpipeError('TYPE_MISMATCH', `${quote(label)} takes no arguments, since it is not a function.`);
  }
  return withTravellingConverter(format, recipe);
}

/** The columns of a source name its converter, and must name it alike on every thread. */
export function withTravellingConverter<Format extends object>(
  format: Format,
  { module, name, values }: ModuleFormat,
): Format {
  const { converter = utf8Converter } = format as Partial<Source>;
  if (converter !== utf8Converter) knownEverywhere(JSON.stringify([module, name, values]), converter);
  return format;
}
