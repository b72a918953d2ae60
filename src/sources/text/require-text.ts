import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';

const CONVERT_FIRST = 'Convert it to UTF-8 first, as with `iconv -f UTF-16 -t UTF-8`.';

const NOT_UTF8_TEXT = [
  { start: '\xff\xfe', problem: `is UTF-16 text. ${CONVERT_FIRST}` },
  { start: '\xfe\xff', problem: `is UTF-16 text. ${CONVERT_FIRST}` },
  { start: 'PAR1\x15', problem: 'is a Parquet file, which pigpipe writes but does not read.' },
  { start: 'ARROW1\0\0', problem: 'is an Arrow file, which pigpipe does not read.' },
];

/** Refuses what is marked as something other than UTF-8 text, which would be read as rows of nonsense. */
export function requireText(head: Uint8Array, name: string): void {
  const text = Buffer.from(head.subarray(0, 8)).toString('latin1');
  const problem = NOT_UTF8_TEXT.find(({ start }) => text.startsWith(start))?.problem;
  if (problem) throw new PigpipeError('UNSUPPORTED', `${quote(name)} ${problem}`);
}
