import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable } from '../../errors/quote.ts';
import { type CallSite, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';

function prepare({ call: { at } }: CallSite): (holds: boolean, message?: string) => boolean {
  return (holds, message) => {
    if (holds) return true;
    throw new PigpipeError('ASSERTION_FAILED', `an assertion failed${message ? `: ${printable(message)}` : '.'}`, {
      at,
    });
  };
}

export const ASSERTION_FUNCTIONS = {
  Assert: {
    ...overloaded(
      'True, or else it ends the run with the message. Scripts use the ASSERT statement.',
      overload(['boolean'], 'boolean', { prepare }),
      overload(['boolean', 'chararray'], 'boolean', { prepare }),
    ),
    // Moved or dropped, it would see other rows.
    isVolatile: true,
  },
};
