import type { Chunks } from '../write-chunks.ts';
import { BitWriter } from './bits.ts';
import { encodeBlock } from './encode-block.ts';
import { BLOCK_MARK, BLOCK_UNIT, BYTES_BEFORE_COUNT, END_MARK, STREAM_MAGIC, withBlock, withBytes } from './layout.ts';

/** Larger blocks are a little smaller in the end, but sorting them leaves the cache and holds up the event loop. */
const UNITS = 3;
/** A run of four bytes takes five, so this much input always fits a block. */
const INPUT_PER_BLOCK = 0.8 * UNITS * BLOCK_UNIT - 100;
const LONGEST_RUN = 255;

/** Compresses into one stream. */
export async function* bzip2(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const bits = new BitWriter(3 * UNITS * BLOCK_UNIT);
  bits.write(STREAM_MAGIC, 24);
  bits.write(String(UNITS).charCodeAt(0), 8);
  let streamChecksum = 0;
  for await (const input of inBlocks(chunks)) {
    const checksum = withBytes(0, input);
    streamChecksum = withBlock(streamChecksum, checksum);
    for (const half of BLOCK_MARK) bits.write(half, 24);
    bits.writeInt32(checksum);
    encodeBlock(shortenRuns(input), bits);
    yield bits.drain();
  }
  for (const half of END_MARK) bits.write(half, 24);
  bits.writeInt32(streamChecksum);
  bits.alignToByte();
  yield bits.drain();
}

async function* inBlocks(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const block = new Uint8Array(INPUT_PER_BLOCK);
  let length = 0;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; ) {
      const piece = chunk.subarray(start, start + block.length - length);
      block.set(piece, length);
      start += piece.length;
      length = (length + piece.length) % block.length;
      if (length === 0) yield block;
    }
  }
  if (length > 0) yield block.subarray(0, length);
}

function shortenRuns(input: Uint8Array): Uint8Array {
  const block = new Uint8Array(Math.ceil(1.25 * input.length));
  let length = 0;
  for (let index = 0; index < input.length; ) {
    const byte = input[index];
    let run = 0;
    for (; run < LONGEST_RUN && input[index] === byte; index++) if (++run <= BYTES_BEFORE_COUNT) block[length++] = byte;
    if (run >= BYTES_BEFORE_COUNT) block[length++] = run - BYTES_BEFORE_COUNT;
  }
  return block.subarray(0, length);
}
