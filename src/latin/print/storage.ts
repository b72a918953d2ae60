// What follows USING, and the STORE statement.
import type { Schema } from 'apache-arrow';
import { quote } from '../../errors/quote.ts';
import { type DelimitedOptions, delimiterBytes } from '../../formats/text/delimiter.ts';
import type { PigStorageOptions } from '../../plan/formats/built-in-formats.ts';
import { formatOfName } from '../../plan/formats/detect-format.ts';
import { withOptions } from '../../plan/formats/format-options.ts';
import { type FormatReference, type NamedFormat, named, sinkOf } from '../../plan/formats/format-reference.ts';
import { targetOf } from '../../plan/live.ts';
import type { FileDestination } from '../../runtime/write-files.ts';
import { toPigFields } from '../../schema/declared-fields.ts';
import type { PigField } from '../../schema/pig-type.ts';
import { ifKnown } from '../../schema/unknown-schema.ts';
import { callOfFormat, formatInScript } from '../storage-functions.ts';
import { type JavaClass, javaClasses } from './java-classes.ts';
import { isFieldName } from './names.ts';
import { parquetClass, requirePigForm } from './pig-formats.ts';
import { quoteString, spellConstructor } from './quoting.ts';
import { pigCannot } from './refuse.ts';
import type { ScriptWriter } from './script-writer.ts';
import { fieldsWithin, namesWithin } from './spell-schema.ts';

export function javaClassOf(format: FormatReference<object>): JavaClass | undefined {
  return format.kind === 'live' ? javaClasses.get(targetOf(format)) : undefined;
}

export function requireJavaClass(format: FormatReference<object>, path: string): JavaClass {
  const what = `run the JavaScript source, sink or converter for ${quote(path)}`;
  return javaClassOf(format) ?? pigCannot(what, 'Use a built-in format, or javaStorage().');
}

export function plainDelimiter(delimiter: string): string {
  if (delimiterBytes(delimiter, { quoting: false }).length === 1) return delimiter;
  return pigCannot(`take ${quote(delimiter)} as a delimiter`, 'Use an ASCII character.');
}

/** The delimiter of CSV or TSV; undefined for any other format. */
export function csvDelimiterOf({ name, options }: NamedFormat): string | undefined {
  if (name !== 'csv' && name !== 'tsv') return undefined;
  const { delimiter = name === 'tsv' ? '\t' : ',' } = options as DelimitedOptions;
  return delimiterBytes(delimiter, { quoting: true }).toString();
}

export function excelCsv(delimiter: string, header?: string): NamedFormat {
  return named('CSVExcelStorage', { delimiter, multiline: 'YES_MULTILINE', lineBreaks: header && 'NOCHANGE', header });
}

/** Nothing, where the format is the default. */
export function spellUsing(format: FormatReference<object>, path: string, writer: ScriptWriter): string {
  if (format.kind === 'live') return ` USING ${writer.use(requireJavaClass(format, path))}`;
  const { delimiter } = format.options as DelimitedOptions;
  if (delimiter !== undefined) plainDelimiter(delimiter);
  const { name, values } = callOfFormat(format) ?? pigCannot(`use the format ${format.name}`, 'Name another.');
  const isDefault = name === 'PigStorage' && values.length === 0 && formatInScript(path, undefined).name === 'pig';
  return isDefault ? '' : ` USING ${spellConstructor(name, values)}`;
}

/** What follows INTO. */
export function spellDestination(destination: FileDestination, schema: Schema, writer: ScriptWriter): string {
  const { path, overwrite } = destination;
  const format = withOptions(destination.format ?? formatOfName(path) ?? named('pig'), destination.options, 'sink');
  if (destination.partitionBy) pigCannot(`store ${quote(path)} in Hive's partitions`, 'Store it whole.');
  const fields = toPigFields(ifKnown(schema)?.fields ?? []);
  let storer = format.kind === 'named' ? plainStorer(format, fields, path) : format;
  if (overwrite) {
    if (storer.kind === 'named' && storer.name === 'pig') storer = named('pig', { ...storer.options, overwrite });
    else pigCannot(`overwrite ${quote(path)} with any storer but PigStorage`, 'Remove it before the script runs.');
  }
  if (storer.kind === 'named' && storer.name === 'parquet') {
    return `${quoteString(path)} USING ${parquetClass('Storer', fields)}()`;
  }
  return quoteString(path) + spellUsing(storer, path, writer);
}

function plainStorer(format: NamedFormat, fields: readonly PigField[], path: string): NamedFormat {
  sinkOf(format);
  requirePigForm(format, 'write', path);
  const delimiter = csvDelimiterOf(format);
  const header =
    (format.options as { header?: boolean }).header === false ? 'SKIP_OUTPUT_HEADER' : 'WRITE_OUTPUT_HEADER';
  const storer = delimiter === undefined ? format : excelCsv(delimiter, header);
  const unspellable = writesNames(storer) ? namesWithin(fields).find((name) => !isFieldName(name)) : undefined;
  if (unspellable !== undefined) {
    pigCannot(`spell the name ${quote(unspellable)}, which this format would store`, 'Rename the field.');
  }
  if (format.name !== 'jsonl') return storer;
  if (hasTypedMap(fields)) pigCannot('write the values of a map as JSON, but as strings', 'Cast it to [chararray].');
  return named('JsonStorage');
}

function writesNames({ name, options }: NamedFormat): boolean {
  const { schema, header } = options as PigStorageOptions & { header?: string };
  return ['jsonl', 'JsonStorage', 'parquet'].includes(name) || schema === true || header === 'WRITE_OUTPUT_HEADER';
}

function hasTypedMap(fields: readonly PigField[]): boolean {
  return fields.some(({ type }) =>
    type.kind === 'map' ? type.value !== undefined && type.value.kind !== 'chararray' : hasTypedMap(fieldsWithin(type)),
  );
}
