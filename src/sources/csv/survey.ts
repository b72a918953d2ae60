import type { Schema } from 'apache-arrow';
import { fieldsOfTypes, refuseTypesBesideSchema, requireColumns } from '../../formats/column-types.ts';
import type { CsvSourceOptions } from '../../formats/csv-options.ts';
import type { Input } from '../../io/input.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import type { Kind } from '../../schema/pig-type.ts';
import { patternReader } from '../text/date-format.ts';
import { sampleBytesOf } from '../text/inference.ts';
import type { Doubt } from './doubts.ts';
import { type Examined, examineFile } from './examine-file.ts';
import { type Cell, inferKind } from './infer-type.ts';
import type { InferredKind } from './inferred-kinds.ts';
import { matchDeclared, mergeColumns, refuseMissing } from './match-columns.ts';
import { settleSpellings } from './spellings/settle.ts';
import type { Spelling } from './spellings/spelling.ts';
import { type FileSummary, summariseFile } from './summarise-file.ts';

export interface SurveyOptions extends CsvSourceOptions {
  readonly usualDelimiter: string;
}

/** How to read one file. Every split of it goes by this. */
export interface CsvFile {
  readonly delimiter: string;
  /** The cells of its header, as they are written. */
  readonly header: readonly string[] | undefined;
  readonly linesAbove: number;
  readonly isEmpty: boolean;
  /** The offset of the first record. */
  readonly start: number;
  readonly width: number;
  /** By column: where it is in a record, if the file has it, and how it is spelt. */
  readonly positions: readonly number[];
  readonly spellings: readonly Spelling[];
  readonly skipsBlankRows: boolean;
  readonly isKnownUtf8: boolean;
  readonly doubts: readonly Doubt[];
}

/** What is found in the inputs when a job is planned. The options are as the first file shows them. */
export interface Survey extends CsvSourceOptions {
  /** A kind is set only where it was inferred. */
  readonly columns: readonly { readonly name: string; readonly kind?: InferredKind }[];
  readonly files: Readonly<Record<string, CsvFile>>;
}

export async function surveyCsv(
  inputs: readonly Input[],
  options: SurveyOptions,
  declared: Schema | undefined,
): Promise<Survey> {
  if (declared) refuseTypesBesideSchema(options);
  const given = declared ? new Map(declared.fields.map((field) => [field.name, field])) : fieldsOfTypes(options.types);
  const kinds = new Map<string, Kind>([...given].map(([name, field]) => [name, kindOf(field)]));
  const byPattern = options.dateFormat === undefined ? undefined : patternReader(options.dateFormat);
  const names = declared?.fields.map(({ name }) => name) ?? [];
  const files: FileSummary[] = [];
  const sampleBytes = sampleBytesOf(inputs);
  const expected = { ...options, names, isDeclared: declared !== undefined };
  let file: Examined | undefined;
  for (const input of inputs) {
    file = await examineFile(input, expected, sampleBytes, file);
    const known = names.length;
    const positions = declared ? matchDeclared(names, file, options.header) : mergeColumns(names, file);
    const columns = names.map((name, column) => ({ name, position: positions[column], kind: kinds.get(name) }));
    const sharesNoColumn = known > 0 && positions.findIndex((position) => position >= 0) >= known;
    files.push(summariseFile(input, file, columns, { ...options, byPattern, sharesNoColumn }));
  }
  if (declared) requireEveryColumn(names, files);
  else if (names.length > 0) requireColumns(given, names);

  const spellings = settleSpellings(files, options);
  const cellsOf = (column: number): Cell[] =>
    files.flatMap(({ texts, otherTexts }, index) =>
      [...(otherTexts[column] ?? []), ...(texts[column] ?? [])].map((text) => ({
        text,
        spelling: spellings[index][column],
      })),
    );
  const plans = files.map(({ name, plan }, index) => [name, { ...plan, spellings: spellings[index] }] as const);
  return {
    ...files[0]?.shown,
    decimal: spellings[0]?.find(({ decimal }) => decimal)?.decimal,
    columns: names.map((name, column) => ({
      name,
      kind: given.has(name) ? undefined : inferKind(cellsOf(column), byPattern),
    })),
    files: Object.fromEntries(plans),
  };
}

/** One file may lack a column that another has. */
function requireEveryColumn(names: readonly string[], all: readonly FileSummary[]): void {
  const files = all.filter(({ plan }) => !plan.isEmpty);
  const missing = names.find((_, column) => files.every(({ plan }) => plan.positions[column] < 0));
  if (files.length > 0 && missing !== undefined) refuseMissing(missing, files[0].name, files[0].plan.header ?? []);
}
