import type { CsvSourceOptions } from '../../formats/csv-options.ts';
import { DecodedInput } from '../../io/decoded-input.ts';
import type { Input } from '../../io/input.ts';
import type { Kind } from '../../schema/pig-type.ts';
import type { PatternReader } from '../text/date-format.ts';
import {
  type Doubt,
  doubtsOfColumn,
  doubtsOfHeader,
  doubtsOfLastRow,
  SHARES_NO_COLUMN,
  skipsBlankRows,
} from './doubts.ts';
import type { Examined } from './examine-file.ts';
import { withoutRoutine } from './infer-type.ts';
import type { SampledFile } from './spellings/settle.ts';
import { familyOf } from './spellings/spelling.ts';
import type { CsvFile } from './survey.ts';

const SPELT_KINDS: readonly Kind[] = ['int', 'long', 'float', 'double', 'biginteger', 'bigdecimal', 'datetime'];

/** The little that is kept of a file's sample, since there may be thousands of files. */
export interface FileSummary extends SampledFile {
  readonly name: string;
  /** For each column that is to be inferred, a text that is nothing but text, if it has one. */
  readonly otherTexts: readonly (readonly string[])[];
  readonly plan: Omit<CsvFile, 'spellings'>;
  readonly shown: CsvSourceOptions;
}

interface ColumnInFile {
  readonly name: string;
  readonly position: number;
  /** Undefined if it is to be inferred. */
  readonly kind: Kind | undefined;
}

interface Options extends CsvSourceOptions {
  readonly byPattern: PatternReader | undefined;
  readonly sharesNoColumn: boolean;
}

export function summariseFile(
  input: Input,
  file: Examined,
  columns: readonly ColumnInFile[],
  options: Options,
): FileSummary {
  const { table, width, names, linesAbove, isKnownUtf8 } = file;
  const { delimiter, start } = table;
  const summaries = columns.map((column, index) => summariseColumn(file, column, index, options));
  const doubts = [
    ...doubtsOfHeader(file, options),
    ...(options.sharesNoColumn ? [{ message: SHARES_NO_COLUMN }] : []),
    ...doubtsOfLastRow(file),
    ...summaries.flatMap((summary) => summary.doubts ?? []),
  ];
  return {
    name: input.name,
    delimiter,
    texts: summaries.map(({ texts = [] }) => texts),
    otherTexts: summaries.map(({ otherTexts = [] }) => otherTexts),
    plan: {
      delimiter,
      header: table.header?.cells,
      linesAbove,
      isEmpty: !names && table.rows.length === 0,
      start,
      width,
      positions: columns.map(({ position }) => position),
      skipsBlankRows: skipsBlankRows(input.name, file, options),
      isKnownUtf8,
      doubts,
    },
    shown: {
      delimiter,
      header: names !== undefined,
      skip: linesAbove,
      encoding: input instanceof DecodedInput ? input.encoding : undefined,
    },
  };
}

function summariseColumn(
  { rows, quotesFreely }: Examined,
  { name, position, kind }: ColumnInFile,
  column: number,
  { null: marker, byPattern }: Options,
): { texts?: string[]; otherTexts?: string[]; doubts?: Doubt[] } {
  if (position < 0 || (kind && !SPELT_KINDS.includes(kind))) return {};
  // Some programs quote everything, the marker too.
  const all = rows.map(({ cells }) => cells[position]?.trim()).filter((text) => text && text !== marker);
  if (kind) return { texts: withoutRoutine(all) };
  if (!quotesFreely && rows.some(({ quotedEmpty }) => quotedEmpty.includes(position))) return { otherTexts: [''] };
  const isOther = (text: string): boolean => !familyOf(text, byPattern);
  const texts = all.length > 0 && isOther(all[0]) ? [all[0]] : withoutRoutine(all);
  const other = texts.find(isOther);
  return other === undefined ? { texts } : { otherTexts: [other], doubts: doubtsOfColumn(column, name, all) };
}
