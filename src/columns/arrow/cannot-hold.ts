import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable, quote } from '../../errors/quote.ts';

export function cannotHold(name: string, contents: string, type: string): never {
  const message = `${quote(name)} has ${printable(contents)}, which ${printable(type)} cannot hold. Cast it, or leave it out.`;
  throw new PigpipeError('TYPE_MISMATCH', message);
}
