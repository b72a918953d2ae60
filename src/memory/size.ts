import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';

export const MEBIBYTE = 1024 * 1024;

/** A number of bytes, or text such as `256MB`, `1.5g` or `64 MiB`. Units are powers of 1024. */
export function parseSize(size: number | string, name = 'memory'): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(?:i?b)?|b)?$/i.exec(String(size).trim()) ?? [];
  if (amount !== undefined)
    return Math.floor(Number(amount) * 1024 ** ['', 'k', 'm', 'g', 't'].indexOf(unit.toLowerCase()));
  throw new PigpipeError('INVALID_ARGUMENT', `${name} is a size such as 256MB or 2GB, not ${quote(String(size))}.`);
}

export function printSize(bytes: number): string {
  return `${Number((bytes / MEBIBYTE).toFixed(1))} MB`;
}
