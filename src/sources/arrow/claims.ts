import { limitExceeded } from '../../errors/limits.ts';
import { quote } from '../../errors/quote.ts';
import { ArrowDamage } from '../../formats/arrow/layout.ts';
import { CodecError } from '../../io/codecs/codec-error.ts';
import type { Input } from '../../io/input.ts';
import { damagedInput } from '../../io/io-error.ts';

/** Gives a size that a header claims, if it is within the limit. */
export function claimed({ name, limits }: Input, what: string, byteLength: number): number {
  if (byteLength <= limits.claimedBytes) return byteLength;
  throw limitExceeded(
    limits,
    'claimedBytes',
    `${quote(name)}: ${what} claims ${byteLength.toLocaleString('en')} bytes`,
  );
}

/** Names the input in what the decoders throw. */
export function located(error: unknown, { name }: Input): unknown {
  if (error instanceof ArrowDamage) return damagedInput(name, `Arrow: ${error.message}`, error);
  return error instanceof CodecError ? damagedInput(name, error.message, error) : error;
}
