import { isAscii, isUtf8 } from 'node:buffer';
import { limitExceeded } from '../../errors/limits.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { excerpt, quote } from '../../errors/quote.ts';
import { DecodedInput } from '../../io/decoded-input.ts';
import { ENCODING_ADVICE } from '../../io/encoding.ts';
import type { Input } from '../../io/input.ts';
import { SAMPLE_BYTES, type Sample, takeSample } from '../../io/sample.ts';
import { requireText } from '../text/require-text.ts';
import { namesOf } from './column-names.ts';
import { type Expectations, findTable, type Table } from './find-table.ts';
import { dialectOf, isBlank, type Row, sampleRows, usedWidth } from './sample-rows.ts';

const QUOTE = 0x22;

/** What the start of one file shows. */
export interface Examined {
  readonly table: Table;
  /** Its bytes up to the first record. */
  readonly opening: Buffer;
  /** Undefined without a header. */
  readonly names: readonly string[] | undefined;
  readonly width: number;
  /** The sampled records, without those that the reader will leave out. */
  readonly rows: readonly Row[];
  readonly linesAbove: number;
  /** Whether its first row starts with a quote. A program that quotes more than it must writes `""` for a null. */
  readonly quotesFreely: boolean;
  /** Whether bytes that are not UTF-8 would be strays, and not the sign of a code page. */
  readonly isKnownUtf8: boolean;
}

export async function examineFile(
  input: Input,
  expected: Expectations,
  sampleBytes: number,
  before?: Examined,
): Promise<Examined> {
  const sample = await takeSample(input, (start) => hasRecord(start, expected), sampleBytes, SAMPLE_BYTES);
  requireText(sample.bytes, input.name);
  const table = (before && sameTable(sample, before)) ?? findTable(sample, expected);
  const { header } = table;
  if (!sample.isWhole && !header && table.rows.length === 0 && (!expected.isDeclared || expected.header)) {
    if (sample.bytes.length >= input.limits.recordBytes) {
      const hint = 'Are line breaks missing, or is a quote left open?';
      throw limitExceeded(input.limits, 'recordBytes', `${quote(input.name)}: the first record is too long`, { hint });
    }
    const problem = `${quote(input.name)} has no whole record in its first ${sample.bytes.length} bytes`;
    throw new PigpipeError(
      'BAD_INPUT',
      `${problem}, so its columns are unknown. Is a quote left open? If not, give a schema.`,
    );
  }
  const isKnownUtf8 = input instanceof DecodedInput || expected.encoding !== undefined || showsUtf8(sample);
  const headerBytes = sample.bytes.subarray(header?.start ?? 0, header?.end ?? 0);
  if (!isKnownUtf8 && !isUtf8(headerBytes)) {
    throw new PigpipeError(
      'BAD_INPUT',
      `the header of ${quote(input.name)} is not UTF-8: ${excerpt(headerBytes)}. ${ENCODING_ADVICE}.`,
    );
  }
  const mostRows = Math.ceil(sampleBytes / (expected.isDeclared ? 512 : 32));
  const records = sampleRows(sample, table.start, dialectOf(table.delimiter, expected), mostRows).filter(
    (row) => !isBlank(row),
  );
  // Rows whose quoting is broken have no cells, and must not pass for the rows of a table without columns.
  const usualWidth = expected.isDeclared ? expected.names.length : table.width || Math.min(records.length, 1);
  const width = header ? widthInUse(header, records) : usualWidth;
  return {
    table,
    opening: sample.bytes.subarray(0, table.start),
    names: header && namesOf(header.cells.slice(0, width)),
    width,
    rows: records.filter((row) => row.cells.length > 0 && usedWidth(row) <= width),
    linesAbove: sample.bytes.toString('latin1', 0, header?.start ?? table.start).split(/\r\n?|\n/).length - 1,
    quotesFreely: sample.bytes[(header ?? table.rows[0])?.start ?? 0] === QUOTE,
    isKnownUtf8,
  };
}

/** Most files of a dataset have the very header of the one before, which saves trying each delimiter. */
function sameTable({ bytes }: Sample, { table, opening }: Examined): Table | undefined {
  if (!table.header || table.width < 2 || !opening.equals(bytes.subarray(0, table.start))) return undefined;
  return { ...table, header: { ...table.header, sign: 'names' } };
}

/** Live input is waited for until it has a line that cannot be a header or a title, or a line after one that can. */
function hasRecord(start: Buffer, { isDeclared, header, skip = 0 }: Expectations): boolean {
  const text = start.toString('latin1');
  const lines = text
    .split(/\r\n?|\n/, skip + 64)
    .slice(skip, -1)
    .filter((line) => line.trim());
  if (lines.length === 0) return false;
  if (isDeclared || header === false) return true;
  const records = lines.filter((line) => !/^\W*sep=/.test(line));
  return records.length > 1 || (!header && /(^|[,;\t|])[ "]*-?[\d.]+[ "]*([,;\t|]|$)/.test(records[0] ?? ''));
}

/** A delimiter at the end of every line makes no column. */
function widthInUse(header: Row, records: readonly Row[]): number {
  const widths = records.map(usedWidth).filter((width) => width <= header.cells.length);
  return widths.reduce((widest, width) => Math.max(widest, width), usedWidth(header));
}

function showsUtf8({ bytes }: Sample): boolean {
  if (isAscii(bytes)) return false;
  if (isUtf8(bytes.subarray(0, bytes.lastIndexOf('\n') + 1 || undefined))) return true;
  const others = bytes.toString().replace(/[^\x80-\uffff]+/g, '');
  return others.startsWith('\ufeff') || 2 * others.replaceAll('\ufffd', '').length > others.length;
}
