import type { RunStatistics, WarningKind } from '../index.ts';
import { counted, printDuration, printSize, withCommas } from './wording.ts';

const CONSEQUENCES: Record<WarningKind, [noun: string, consequence: string]> = {
  'failed-cast': ['value', 'became null'],
  'failed-function': ['function call', 'gave null'],
  'bad-record': ['record', 'skipped'],
  'missing-fields': ['short record', 'padded with nulls'],
  'extra-fields': ['record', 'read without the extra fields'],
  'doubtful-guess': ['warning', 'came from guesses about the input'],
  'user-code': ['warning', 'came from functions in JavaScript'],
  'ignored-statement': ['statement', 'ignored'],
  overflow: ['time', 'overflowed'],
  'wrong-checksum': ['page', 'read despite a wrong checksum'],
  'invalid-utf8': ['value', 'had bytes replaced with U+FFFD'],
};

export function warningTotals({ warnings }: RunStatistics): string[] {
  return warnings.map(({ kind, count }) => `${counted(count, CONSEQUENCES[kind][0])} ${CONSEQUENCES[kind][1]}`);
}

export function closingLine({ inputs, outputs, rejected }: RunStatistics, seconds: number): string {
  const [rowsIn, rowsOut] = [inputs, outputs].map((transfers) => transfers.reduce((sum, { rows }) => sum + rows, 0));
  const counts = `${counted(rowsIn, 'row')} in, ${withCommas(rowsOut)} out, ${withCommas(rejected)} rejected`;
  return `${counts}, ${printDuration(seconds)}`;
}

export function details({ inputs, outputs, spills, threads }: RunStatistics): string[] {
  const amount = ({ rows, bytes }: RunStatistics['inputs'][number]): string =>
    counted(rows, 'row') + (bytes > 0 ? ` (${printSize(bytes)})` : '');
  const spilled =
    spills.files > 0 ? `${printSize(spills.bytes)} spilled to ${counted(spills.files, 'file')}` : 'no spill';
  return [
    ...inputs.map((input) => `read ${amount(input)} from ${input.location}`),
    ...outputs.map((output) => `wrote ${amount(output)} to ${output.location}`),
    `${counted(threads, 'thread')}, ${printSize(process.resourceUsage().maxRSS * 1024)} of memory at most, ${spilled}`,
  ];
}
