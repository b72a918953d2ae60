import { damagedInput } from '../io-error.ts';
import { BitReader, Damage } from './bits.ts';
import { decodeBlock } from './decode-block.ts';
import { BLOCK_MARK, BLOCK_UNIT, BYTES_BEFORE_COUNT, END_MARK, STREAM_MAGIC, withBlock, withBytes } from './layout.ts';

/** A block is decoded in one go, and none takes more than this, even in the longest codes. */
const MOST_BLOCK_BYTES = 2_400_000;
const CHUNK_BYTES = 512 * 1024;

/** Decompresses every stream. Zeros may follow the last. */
export async function* bunzip2(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  const bits = new BitReader();
  async function fill(): Promise<boolean> {
    if (bits.bytesLeft >= MOST_BLOCK_BYTES) return true;
    const added: Uint8Array[] = [];
    // Twice what is needed, so that small blocks do not each cost a copy of the buffer.
    for (let length = bits.bytesLeft; length < 2 * MOST_BLOCK_BYTES; length += added[added.length - 1].length) {
      const { done, value } = await iterator.next();
      if (done) break;
      added.push(Buffer.from(value));
    }
    if (added.length > 0) bits.append(added);
    return bits.bytesLeft > 0;
  }
  try {
    while (await fill()) {
      if (bits.peek(8) !== 0) yield* decodeStream(bits, fill);
      else while (bits.bytesLeft > 0 && bits.peek(8) === 0) bits.skip(8);
    }
  } catch (error) {
    throw error instanceof Damage ? damagedInput(name, `bzip2: ${error.message}`) : error;
  }
}

async function* decodeStream(bits: BitReader, fill: () => Promise<unknown>): AsyncGenerator<Uint8Array> {
  const units = bits.read(24) === STREAM_MAGIC ? Number(String.fromCharCode(bits.read(8))) : 0;
  if (!(units >= 1)) throw new Damage('other data follows the last stream');
  const links = new Int32Array(units * BLOCK_UNIT);
  for (let streamChecksum = 0; ; await fill()) {
    const mark = [bits.read(24), bits.read(24)].join();
    const stated = bits.readInt32();
    if (mark === END_MARK.join() && stated === streamChecksum) return bits.alignToByte();
    if (mark !== BLOCK_MARK.join()) throw new Damage('a block is missing');
    let checksum = 0;
    for (const chunk of expandRuns(decodeBlock(bits, links))) {
      checksum = withBytes(checksum, chunk);
      yield chunk;
    }
    if (checksum !== stated) throw new Damage('a wrong checksum');
    streamChecksum = withBlock(streamChecksum, checksum);
  }
}

/** In chunks, since a block can stand for 45 MB. */
function* expandRuns(block: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < block.length; ) {
    const chunk = new Uint8Array(CHUNK_BYTES + BYTES_BEFORE_COUNT + 255);
    const [end, length] = fillChunk(block, start, chunk);
    yield chunk.subarray(0, length);
    start = end;
  }
}

function fillChunk(block: Uint8Array, start: number, chunk: Uint8Array): [end: number, length: number] {
  let index = start;
  let length = 0;
  while (index < block.length && length < CHUNK_BYTES) {
    const byte = block[index];
    let run = 1;
    while (run < BYTES_BEFORE_COUNT && block[index + run] === byte) run++;
    index += run;
    if (run === BYTES_BEFORE_COUNT) run += block[index++] ?? 0;
    for (; run > 0; run--) chunk[length++] = byte;
  }
  return [index, length];
}
