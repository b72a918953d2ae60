import { PigpipeError } from './pigpipe-error.ts';
import { printable } from './quote.ts';

export interface BadLine {
  readonly input: string;
  /** Counts from the start of its split, until the lines before that are known. */
  readonly line: number;
  readonly problem: string;
}

/** A line of an input that stops the run. */
export class LineError extends PigpipeError {
  readonly badLine: BadLine;

  constructor(badLine: BadLine) {
    super('BAD_INPUT', `${printable(badLine.input)}:${badLine.line}: ${badLine.problem}`);
    this.badLine = badLine;
  }
}

export function afterLines(error: unknown, linesBefore: number): unknown {
  return error instanceof LineError
    ? new LineError({ ...error.badLine, line: error.badLine.line + linesBefore })
    : error;
}
