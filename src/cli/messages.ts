import { CommanderError } from 'commander';
import { type ErrorCode, PigpipeError, type RunStatistics, type Warning, type WarningKind } from '../index.ts';
import { flagOfOption } from './flags.ts';

const RUN_FAILED = 1;
const BAD_USAGE = 2;
const BAD_SCRIPT = 3;

const EXIT_CODES: Partial<Record<ErrorCode, number>> = {
  INVALID_ARGUMENT: BAD_USAGE,
  SYNTAX: BAD_SCRIPT,
  BAD_NAME: BAD_SCRIPT,
  TYPE_MISMATCH: BAD_SCRIPT,
};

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

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** File names come from outside too, and must not drive the terminal. */
export function say(message: string): void {
  console.error(`pigpipe: ${message.replace(/[^\P{Cc}\n]/gu, '?')}`);
}

export function printWarning({ input, line, message }: Warning, isScript = false): void {
  const where = [input, line].filter((part) => part !== undefined).join(':');
  say(`warning: ${where && `${where}: `}${withFlags(new PigpipeError('BAD_INPUT', message), isScript)}`);
}

function withFlags(error: PigpipeError, isScript: boolean): string {
  return error.messageWith((option) => flagOfOption(option, { isScript }));
}

/** The totals of the warnings; and on a terminal, what was written to each file. */
export function summarise({ warnings, outputs }: RunStatistics): void {
  for (const { kind, count } of warnings)
    say(`warning: ${counted(count, CONSEQUENCES[kind][0])} ${CONSEQUENCES[kind][1]}`);
  if (!process.stderr.isTTY) return;
  for (const { location, rows } of outputs)
    if (location !== 'stdout') say(`wrote ${counted(rows, 'row')} to ${location}`);
}

/** Says what went wrong, and gives the exit code. */
export function reportFailure(error: unknown, isScript: boolean): number {
  // Commander has spoken for itself.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  // The reader has all that it wants, as with `| head`.
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return 0;
  if (!(error instanceof PigpipeError)) {
    say(`error: ${error instanceof Error ? error.message : error}`);
    return RUN_FAILED;
  }
  say(`error: ${withFlags(error, isScript)}`);
  return EXIT_CODES[error.code] ?? RUN_FAILED;
}
