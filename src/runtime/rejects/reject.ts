import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable } from '../../errors/quote.ts';

/** A bad record, as `rejects` receives it. */
export interface Reject {
  /** The file or stream. */
  readonly input: string;
  /** Where the record starts, in a format that has lines. */
  readonly line?: number;
  readonly reason: string;
  /** The record as it was written, without its last line end, if the source has that. */
  readonly text?: string;
}

/** Takes bad records, in the order of their input. Reading waits for it, and ends if it throws. */
export type TakeRejects = (rejects: readonly Reject[]) => Promise<void>;

export function whereAndWhy({ input, line, reason }: Reject): string {
  return `${printable(input)}${line === undefined ? '' : `:${line}`}: ${reason}`;
}

export const stopAtFirst: TakeRejects = async ([first]) => {
  const advice = 'Correct the record, or set it aside with the "rejects" option.';
  throw new PigpipeError('BAD_INPUT', `${whereAndWhy(first).replace(/\.?$/, '.')} ${advice}`);
};
