// pigpipe's own loaders and storers take an option in each argument, as in Csv('delimiter=;', 'header=false').
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { optionText } from '../../formats/option-types.ts';
import { declaredOptions, withOptions } from '../../plan/formats/format-options.ts';
import type { NamedFormat } from '../../plan/formats/format-reference.ts';
import type { Refuse } from './storage-function.ts';

const OPTION = /^([a-z]\w*)=(.*)$/is;

export function isOptionArgument(value: string): boolean {
  return OPTION.test(value);
}

export function withOptionArguments(format: NamedFormat, values: readonly string[], refuse: Refuse): NamedFormat {
  const options = values.map(
    (value) => OPTION.exec(value)?.slice(1) ?? refuse(`an option is written 'name=value', not ${quote(value)}.`),
  );
  try {
    return withOptions(format, Object.fromEntries(options), 'either');
  } catch (error) {
    if (error instanceof PigpipeError) refuse(error.message);
    throw error;
  }
}

/** The reverse of `withOptionArguments`. */
export function optionArguments({ name, options }: NamedFormat): string[] {
  const declared = Object.entries(declaredOptions(name, options, 'either'));
  return declared.map(([option, value]) => `${option}=${optionText(value)}`);
}
