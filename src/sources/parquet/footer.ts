import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { requireSound } from '../../formats/parquet/damage.ts';
import { ENCRYPTED_MAGIC, MAGIC } from '../../formats/parquet/magic.ts';
import { type FileMetadata, fileMetadata } from '../../formats/parquet/metadata.ts';
import { deserialize } from '../../formats/parquet/thrift.ts';
import type { Input } from '../../io/input.ts';
import { readRange } from '../../io/read-range.ts';
import { requireAllowed } from './refusals.ts';

/** The length of the metadata, and the magic number. */
const TRAILER_BYTES = 8;
/** Most footers come whole with the first read. */
const FIRST_READ_BYTES = 8 * 1024;

export interface Footer extends FileMetadata {
  /** Where it starts, and the pages end. */
  readonly offset: number;
}

interface Decoded {
  readonly bytes: Buffer;
  readonly footer: Footer;
}

// Planning asks for a footer several times, and a thread once for each task, with a new `Input` every time. Only the
// latest is kept, and it is sure to stay only while its input does.
let byInput = new WeakMap<Input, Decoded>();
let latest: WeakRef<Decoded> | undefined;

export async function readFooter(input: Input): Promise<Footer> {
  const own = byInput.get(input);
  if (own) return own.footer;
  const { bytes, offset } = await footerBytes(input);
  const known = latest?.deref();
  const isSame = known?.footer.offset === offset && known.bytes.equals(bytes);
  const decoded = isSame ? known : { bytes, footer: { ...deserialize(fileMetadata, bytes).value, offset } };
  if (decoded.footer.encryption) refuseEncrypted(input);
  [byInput, latest] = [new WeakMap([[input, decoded]]), new WeakRef(decoded)];
  return decoded.footer;
}

async function footerBytes(input: Input): Promise<{ bytes: Buffer; offset: number }> {
  const { size, name } = input;
  if (size === undefined) {
    const message = `${quote(name)} cannot be read in ranges. A source that wraps Parquet must set needsRandomAccess.`;
    throw new PigpipeError('INVALID_ARGUMENT', message);
  }
  const tail = await readRange(input, Math.max(0, size - FIRST_READ_BYTES), size);
  const magic = tail.subarray(-MAGIC.length).toString('latin1');
  if (magic === ENCRYPTED_MAGIC) refuseEncrypted(input);
  if (magic !== MAGIC || size < MAGIC.length + TRAILER_BYTES) {
    const start = (await readRange(input, 0, Math.min(size, MAGIC.length))).toString('latin1');
    requireSound(!MAGIC.startsWith(start), size === 0 ? 'no bytes at all' : 'no footer');
    throw new PigpipeError('BAD_INPUT', `${quote(name)} is not a Parquet file. Name the format that it has.`);
  }
  const length = tail.readUInt32LE(tail.length - TRAILER_BYTES);
  const offset = size - TRAILER_BYTES - length;
  requireSound(offset >= MAGIC.length, `a footer that claims ${length} bytes`);
  requireAllowed(input, 'footer', length);
  const before = await readRange(input, offset, Math.max(offset, size - tail.length));
  return { bytes: Buffer.concat([before, tail]).subarray(-TRAILER_BYTES - length, -TRAILER_BYTES), offset };
}

function refuseEncrypted({ name }: Input): never {
  const message = `${quote(name)} is an encrypted Parquet file, which pigpipe cannot read. Decrypt it first.`;
  throw new PigpipeError('UNSUPPORTED', message);
}
