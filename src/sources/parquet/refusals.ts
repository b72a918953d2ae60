import { limitExceeded } from '../../errors/limits.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { Damage, Unsupported } from '../../formats/parquet/damage.ts';
import { CodecError } from '../../io/codecs/codec-error.ts';
import type { Input } from '../../io/input.ts';
import { damagedInput } from '../../io/io-error.ts';

/** Gives what the decoders found the name of its file, and of the part of it. Other errors stay as they are. */
export function inFile({ name }: Input, error: unknown, part?: string): unknown {
  const where = part ? `Parquet, ${part}` : 'Parquet';
  if (error instanceof Damage || error instanceof CodecError)
    return damagedInput(name, `${where}: ${error.message}`, error);
  if (!(error instanceof Unsupported)) return error;
  return new PigpipeError('UNSUPPORTED', `${quote(name)} has ${error.message}, which pigpipe cannot read (${where}).`);
}

/** Call this before making room for what a header claims. */
export function requireAllowed({ name, limits }: Input, part: 'footer' | 'page', byteLength: number): void {
  if (byteLength <= limits.claimedBytes) return;
  throw limitExceeded(
    limits,
    'claimedBytes',
    `${quote(name)} has a ${part} of ${byteLength.toLocaleString('en')} bytes`,
  );
}
