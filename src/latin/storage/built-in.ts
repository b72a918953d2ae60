import { didYouMean } from '../../errors/did-you-mean.ts';
import { quote } from '../../errors/quote.ts';
import type { JsonReading } from '../../formats/json/options.ts';
import type { DelimitedOptions } from '../../formats/text/delimiter.ts';
import type { PigStorageOptions } from '../../plan/formats/built-in-formats.ts';
import { named } from '../../plan/formats/format-reference.ts';
import type { BinStorageOptions } from '../../sources/bin-storage/bin-storage-source.ts';
import { LOG_STORAGE } from './log.ts';
import { isOptionArgument, optionArguments, withOptionArguments } from './option-arguments.ts';
import { type Refuse, type StorageFunction, withoutArguments } from './storage-function.ts';

type Flags = PigStorageOptions & { readonly overwrite?: boolean };

/** Of two that disagree, the later wins. Of two that mean the same, the first is printed. */
const PIG_STORAGE_FLAGS = new Map<string, Flags>([
  ['-schema', { schema: true }],
  ['-noschema', { schema: false }],
  ['-tagPath', { tag: 'path' }],
  ['-tagFile', { tag: 'file' }],
  ['-tagsource', { tag: 'file' }],
  ['-partitions', { partitions: true }],
  ['-overwrite true', { overwrite: true }],
  ['-overwrite', { overwrite: true }],
  ['-overwrite false', {}],
]);

const TEXT_CASTER = 'Utf8StorageConverter';

const PARQUET: StorageFunction = {
  javaPackage: 'org.apache.parquet.pig',
  mostArguments: Number.POSITIVE_INFINITY,
  format: (values, refuse) => withOptionArguments(named('parquet'), values, refuse),
  // Java's classes take none of the options, and the rows are the same without them.
  argumentsOf: ({ name }) => (name === 'parquet' ? [] : undefined),
};

const ARROW: StorageFunction = {
  mostArguments: Number.POSITIVE_INFINITY,
  format: (values, refuse) => withOptionArguments(named('arrow'), values, refuse),
  argumentsOf({ name, options }) {
    if (name !== 'arrow' && name !== 'arrows') return undefined;
    return optionArguments(named(name, name === 'arrows' ? { stream: true, ...options } : options));
  },
};

/** Pig's own, and pigpipe's. */
export const BUILT_IN_STORAGE: Record<string, StorageFunction> = {
  PigStorage: {
    mostArguments: 2,
    format: ([delimiter, flags = ''], refuse) => named('pig', { delimiter, ...parseFlags(flags, refuse) }),
    argumentsOf({ name, options }) {
      const { delimiter } = options as Flags;
      const flags = printFlags(options);
      if (name !== 'pig') return undefined;
      return flags ? [delimiter ?? '\t', flags] : given(delimiter);
    },
  },
  TextLoader: withoutArguments('lines'),
  JsonLoader: {
    mostArguments: 1,
    format: ([schema]) => named('JsonLoader', { schema }),
    argumentsOf: ({ name, options }) => (name === 'JsonLoader' ? given((options as JsonReading).schema) : undefined),
  },
  JsonStorage: withoutArguments('JsonStorage'),
  BinStorage: {
    mostArguments: 2,
    format([caster, flag], refuse) {
      if (caster !== undefined && caster.replace('org.apache.pig.builtin.', '') !== TEXT_CASTER) {
        refuse(`no caster ${quote(caster)}: the only one is ${TEXT_CASTER}.`);
      }
      if (flag !== undefined && flag !== '-noschema') refuse("BinStorage's only option is '-noschema'.");
      return named('bin', { castsBytes: caster !== undefined, isUntyped: flag !== undefined });
    },
    argumentsOf({ name, options }) {
      const { castsBytes = true, isUntyped } = options as BinStorageOptions;
      if (name !== 'bin') return undefined;
      return isUntyped ? [TEXT_CASTER, '-noschema'] : given(castsBytes ? TEXT_CASTER : undefined);
    },
  },
  Csv: {
    mostArguments: Number.POSITIVE_INFINITY,
    format(values, refuse) {
      const delimiter = values.length > 0 && !isOptionArgument(values[0]) ? values[0] : undefined;
      return withOptionArguments(named('csv', { delimiter }), values.slice(given(delimiter).length), refuse);
    },
    argumentsOf({ name, options }) {
      if (name !== 'csv' && name !== 'tsv') return undefined;
      const { delimiter = name === 'tsv' ? '\t' : undefined, ...others } = options as DelimitedOptions;
      return [...given(delimiter), ...optionArguments(named(name, others))];
    },
  },
  Json: {
    mostArguments: Number.POSITIVE_INFINITY,
    format: (values, refuse) => withOptionArguments(named('jsonl'), values, refuse),
    argumentsOf({ name, options }) {
      if (name === 'json') return optionArguments(named(name, { lines: false, ...options }));
      return name === 'jsonl' ? optionArguments(named(name, options)) : undefined;
    },
  },
  Log: LOG_STORAGE,
  ParquetStorer: PARQUET,
  ParquetLoader: PARQUET,
  ArrowStorer: ARROW,
  ArrowLoader: ARROW,
};

function given(value: string | undefined): string[] {
  return value === undefined ? [] : [value];
}

function parseFlags(text: string, refuse: Refuse): Flags {
  const words = text.match(/-overwrite[\s=]+(?:true|false)\b|-[^\s-]\S*|[^\s-]\S*/gi) ?? [];
  const flags = words.map((word) => word.replace(/[\s=]+(true|false)$/i, (_, value) => ` ${value.toLowerCase()}`));
  const names = [...PIG_STORAGE_FLAGS.keys()];
  const unknown = flags.find((flag) => !names.includes(flag));
  if (unknown) refuse(`PigStorage has no option ${quote(unknown)}.${didYouMean(unknown, names)}`);
  return Object.assign({}, ...names.filter((name) => flags.includes(name)).map((name) => PIG_STORAGE_FLAGS.get(name)));
}

function printFlags(options: Flags): string {
  const spellingOf = (option: keyof Flags): string | undefined =>
    [...PIG_STORAGE_FLAGS].find(([, meaning]) => option in meaning && meaning[option] === options[option])?.[0];
  return (['schema', 'tag', 'overwrite'] as const).flatMap((option) => spellingOf(option) ?? []).join(' ');
}
