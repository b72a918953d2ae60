import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';

const DECODE_IT = 'Read it as csv or tsv, or with the "encoding" option of pig or lines set to utf-16.';
const READ_AS_ARROW = 'Read it as arrow, or in a script with ArrowLoader().';

const NOT_UTF8_TEXT = [
  { start: '\xff\xfe', problem: `is UTF-16 text. ${DECODE_IT}` },
  { start: '\xfe\xff', problem: `is UTF-16 text. ${DECODE_IT}` },
  { start: 'PAR1\x15', problem: 'is a Parquet file. Read it as parquet, or in a script with ParquetLoader().' },
  { start: 'ARROW1\0\0', problem: `is an Arrow file. ${READ_AS_ARROW}` },
  { start: '\xff\xff\xff\xff', problem: `is an Arrow stream. ${READ_AS_ARROW}` },
];

/** Refuses what is marked as something other than UTF-8 text, which would be read as rows of nonsense. */
export function requireText(head: Uint8Array, name: string): void {
  const text = Buffer.from(head.subarray(0, 8)).toString('latin1');
  const problem = NOT_UTF8_TEXT.find(({ start }) => text.startsWith(start))?.problem;
  if (problem) throw new PigpipeError('UNSUPPORTED', `${quote(name)} ${problem}`);
}
