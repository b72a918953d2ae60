// What Pig has a form for is listed here, so a format or an option that is added later is refused until it is too.
import { quote } from '../../errors/quote.ts';
import { compressionOfName } from '../../io/compression.ts';
import { DecodedInput, decoded } from '../../io/decoded-input.ts';
import { FileInput } from '../../io/file-input.ts';
import type { Input } from '../../io/input.ts';
import type { NamedFormat } from '../../plan/formats/format-reference.ts';
import { formatTable } from '../../plan/formats/format-table.ts';
import type { PigField } from '../../schema/pig-type.ts';
import { pigCannot } from './refuse.ts';
import { fieldsWithin } from './spell-schema.ts';

type Direction = 'read' | 'write';

const OPTIONS_IN_PIG: Record<Direction, Partial<Record<string, readonly string[]>>> = {
  read: {
    pig: ['delimiter', 'schema', 'tag', 'overwrite'],
    csv: ['delimiter'],
    tsv: [],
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
  requirePigCompression(path, direction);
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

/** pigpipe goes by a file's contents, where Pig goes by its name and takes all text for UTF-8. */
export async function requirePigFiles({ name: format }: NamedFormat, files: readonly Input[]): Promise<void> {
  for (const file of files) {
    const what = `read ${quote(file.name)}`;
    requirePigCompression(file.name, 'read');
    const isMisnamed = file instanceof FileInput && file.facts.compressed && !compressionOfName(file.name);
    if (isMisnamed) pigCannot(`${what}, which is compressed`, 'End its name in .gz or .bz2.');
    const text = formatTable.get(format)?.decodes === 'always' ? await decoded(file, undefined) : file;
    if (text instanceof DecodedInput) pigCannot(`${what} as ${text.encoding}`, 'Convert it to UTF-8.');
  }
}

function requirePigCompression(path: string, direction: Direction): void {
  const { name } = compressionOfName(path) ?? {};
  if (name && !COMPRESSIONS_IN_PIG.includes(name))
    pigCannot(`${direction} ${quote(path)} as ${name}`, 'Use .gz or .bz2.');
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
