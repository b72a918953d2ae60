import { didYouMean } from '../../errors/did-you-mean.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable, quote } from '../../errors/quote.ts';
import { ENCODING, type OptionTypes } from '../../formats/option-types.ts';
import type { PartitionOptions } from '../../sources/dataset/partitions.ts';
import type { TagOptions } from '../../sources/tagged.ts';
import { live, targetOf } from '../live.ts';
import type { LoadNode } from '../logical-plan.ts';
import { type FormatReference, type NamedFormat, named } from './format-reference.ts';
import { EVERY_SOURCE_OPTIONS, formatTable } from './format-table.ts';

/** A factory or a script's function makes a format before it is known which way it will be used. */
export type Role = 'source' | 'sink' | 'either';

/** A format with more options, checked against those that it declares. They win over any that it has. */
export function withOptions(format: NamedFormat, options: object | undefined, role: Role): NamedFormat;
export function withOptions<Format>(
  format: FormatReference<Format>,
  options: object | undefined,
  role: Role,
): FormatReference<Format>;
export function withOptions<Format>(
  format: FormatReference<Format>,
  options: object | undefined,
  role: Role,
): FormatReference<Format> {
  const given = givenOptions(options);
  if (given.length === 0) return format;
  if (format.kind === 'live') {
    if (role === 'source' && given.every(([option]) => Object.hasOwn(EVERY_SOURCE_OPTIONS, option))) {
      return live(targetOf(format), {
        madeBy: format.madeBy,
        options: { ...format.options, ...commonOptions(options) },
      });
    }
    refuse('options are for a built-in format. Give your own its options when you make it.');
  }
  // An unknown name is refused, with advice, when the format is made.
  if (!formatTable.has(format.name)) return format;
  const checked = given.map(([option, value]) => [option, checkedOption(format.name, role, option, value)]);
  return named(format.name, { ...format.options, ...Object.fromEntries(checked) });
}

/** Those that are known before the format of a load is. */
export function givenToEverySource({ using, options }: LoadNode): TagOptions & PartitionOptions {
  return commonOptions(using?.options ?? options);
}

function commonOptions(options: object | undefined): object {
  const given = givenOptions(options).filter(([option]) => Object.hasOwn(EVERY_SOURCE_OPTIONS, option));
  return Object.fromEntries(
    given.map(([option, value]) => [option, readOption('a source', EVERY_SOURCE_OPTIONS, option, value)]),
  );
}

export function takesOptions(name: string, options: object | undefined, role: Role): boolean {
  return givenOptions(options).every(([option]) => Object.hasOwn(optionTypesOf(name, role), option));
}

/** Those of some options that a format declares. */
export function declaredOptions(name: string, options: object | undefined, role: Role): Record<string, unknown> {
  const types = optionTypesOf(name, role);
  return Object.fromEntries(givenOptions(options).filter(([option]) => Object.hasOwn(types, option)));
}

function optionTypesOf(name: string, role: Role): OptionTypes {
  const { source, decodes, sourceOptions, sinkOptions } = formatTable.get(name) ?? {};
  return {
    ...(role !== 'sink' &&
      source && { ...sourceOptions, ...(decodes && { encoding: ENCODING }), ...EVERY_SOURCE_OPTIONS }),
    ...(role !== 'source' && sinkOptions),
  };
}

function givenOptions(options: unknown = {}): [string, unknown][] {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    refuse("a format's options are an object, such as { delimiter: ';' }.");
  }
  return Object.entries(options).filter(([, value]) => value !== undefined);
}

function checkedOption(name: string, role: Role, option: string, given: unknown): unknown {
  const types = optionTypesOf(name, role);
  if (!Object.hasOwn(types, option)) {
    const when = { source: ' on reading', sink: ' on writing', either: '' }[role];
    refuse(`${name} does not take the ${quote(option)} option${when}.${didYouMean(option, Object.keys(types))}`);
  }
  return readOption(name, types, option, given);
}

function readOption(name: string, types: OptionTypes, option: string, given: unknown): unknown {
  const { read, expected } = types[option];
  const shown = (): string => (typeof given === 'string' ? quote(given) : printable(shownValue(given)));
  return read(given) ?? refuse(`the ${quote(option)} option of ${name} is ${expected}, not ${shown()}.`);
}

function shownValue(given: unknown): string {
  return Object(given) === given ? `this ${Array.isArray(given) ? 'list' : typeof given}` : String(given);
}

function refuse(message: string): never {
  throw new PigpipeError('INVALID_ARGUMENT', message);
}
