import type { Schema } from 'apache-arrow';
import { allDecoded } from '../../io/decoded-input.ts';
import type { EncodingOptions } from '../../io/encoding.ts';
import type { Input } from '../../io/input.ts';
import type { Source } from '../../sources/source.ts';
import type { TagOptions } from '../../sources/tagged.ts';
import type { LoadNode } from '../logical-plan.ts';
import { detectFormat } from './detect-format.ts';
import { declaredOptions, withOptions } from './format-options.ts';
import { type FormatReference, isDecoded } from './format-reference.ts';
import { formatTable } from './format-table.ts';

/** How an input is read. */
export interface InputFormat {
  readonly location: string;
  /** Undefined for a user's source, and for rows or batches. */
  readonly format: string | undefined;
  /** Those that were given, and those that were detected. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** The format of a load, with its options and with what it finds in the inputs. */
export async function chooseFormat(
  { using, options }: LoadNode,
  inputs: readonly Input[],
  declared: Schema | undefined,
): Promise<FormatReference<Source>> {
  const format = using ?? withOptions(await detectFormat(inputs, declared, options), options, 'source');
  const detect = format.kind === 'named' && formatTable.get(format.name)?.detect;
  if (!detect) return format;
  // A tag is the first of the declared fields, and is not in the input.
  const stored = (format.options as TagOptions).tag
    ? declared?.selectAt([...declared.fields.keys()].slice(1))
    : declared;
  const texts = isDecoded(format) ? await allDecoded(inputs, (format.options as EncodingOptions).encoding) : inputs;
  return { ...format, detected: await detect(texts, format.options, stored) };
}

export function describeFormat(location: string, format: FormatReference<Source>): InputFormat {
  if (format.kind === 'live') return { location, format: undefined, options: {} };
  const { name, options, detected } = format;
  const known = (some: object | undefined): object => declaredOptions(name, some, 'source');
  return { location, format: name, options: { ...known(detected), ...known(options) } };
}
