// What Pig has a form for is listed here, so a format or an option that is added later is refused until it is too.
import { quote } from '../../errors/quote.ts';
import { compressionOfName } from '../../io/compression.ts';
import type { NamedFormat } from '../../plan/formats/format-reference.ts';
import { formatTable } from '../../plan/formats/format-table.ts';
import type { PigField } from '../../schema/pig-type.ts';
import { pigCannot } from './refuse.ts';
import { fieldsWithin } from './spell-schema.ts';

type Direction = 'read' | 'write';

const OPTIONS_IN_PIG: Record<Direction, Partial<Record<string, readonly string[]>>> = {
  read: {
    pig: ['delimiter', 'schema', 'tag', 'overwrite'],
    csv: ['delimiter', 'header'],
    tsv: ['header'],
    lines: [],
    bin: ['castsBytes'],
    combined: [],
    common: [],
    parquet: [],
  },
  write: {
    pig: ['delimiter', 'schema', 'tag', 'overwrite'],
    csv: ['delimiter', 'header'],
    tsv: ['header'],
    jsonl: [],
    bin: ['castsBytes', 'isUntyped'],
    parquet: [],
  },
};

const COMPRESSIONS_IN_PIG = ['gzip', 'bzip2'];
const NOT_IN_PARQUET_PIG = ['datetime', 'biginteger', 'bigdecimal'];

export function requirePigForm({ name, options }: NamedFormat, direction: Direction, path: string): void {
  const compression = compressionOfName(path);
  if (compression && !COMPRESSIONS_IN_PIG.includes(compression.name)) {
    pigCannot(`${direction} ${quote(path)} as ${compression.name}`, 'Use .gz or .bz2.');
  }
  if (formatTable.get(name)?.isForScripts) return;
  const known =
    OPTIONS_IN_PIG[direction][name] ??
    pigCannot(`${direction} ${quote(path)} as ${name}`, 'Use another format, or name a class with javaStorage().');
  const [unknown] =
    Object.entries(options).find(([option, value]) => isSet(option, value) && !known.includes(option)) ?? [];
  if (unknown === undefined) return;
  const what = unknown === 'isUntyped' ? "BinStorage's '-noschema'" : `the ${quote(unknown)} option of ${name}`;
  pigCannot(`${direction} ${quote(path)} with ${what}`, 'Leave it out, or name a class with javaStorage().');
}

function isSet(option: string, value: unknown): boolean {
  return value !== undefined && !(option === 'isUntyped' && value === false);
}

/** Parquet's own loader and storer for Pig. */
export function parquetClass(role: 'Loader' | 'Storer', fields: readonly PigField[]): string {
  const requireKnown = ({ name = '', type }: PigField): void => {
    if (NOT_IN_PARQUET_PIG.includes(type.kind)) {
      const advice = role === 'Storer' ? 'Cast it to a chararray or a long.' : 'Convert the file to another format.';
      pigCannot(`keep the ${type.kind} ${quote(name)} in Parquet`, advice);
    }
    fieldsWithin(type).forEach(requireKnown);
  };
  fields.forEach(requireKnown);
  return `org.apache.parquet.pig.Parquet${role}`;
}
