import { inspect } from 'node:util';
import { printable, quote } from '../../errors/quote.ts';

const LONGEST_SHOWN = 60;

/** A user's value that does not fit. Whoever knows the row, or the function that gave it, makes it a PigpipeError. */
export class WrongValue extends Error {
  /** `path` names a column and then its members; it is empty for the value as a whole. */
  constructor(path: readonly string[], problem: string) {
    super(`${path.length > 0 ? quote(path.join('.')) : 'the value'} ${problem}`);
  }
}

/** A value, for a message. */
export function shown(value: unknown): string {
  const text = printable(inspect(value, { depth: 0, breakLength: Number.POSITIVE_INFINITY, maxArrayLength: 5 }));
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
}
