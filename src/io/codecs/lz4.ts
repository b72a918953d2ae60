// Reads LZ4. The size of the result is always known, from a page header or an Arrow buffer's prefix.
import { CodecError } from './codec-error.ts';

const FRAME_MAGIC = 0x184d2204;
const FLAGS = { blockChecksum: 0x10, contentSize: 0x08, contentChecksum: 0x04, dictionary: 0x01 };
const STORED = 2 ** 31;
const SHORTEST_MATCH = 4;
/** No byte of a block stands for more bytes than this. */
const GREATEST_RATIO = 255;
/** Shorter runs are copied faster by a loop than by a call. */
const LONG_RUN = 32;

export function decompressLz4Block(bytes: Uint8Array, size: number): Uint8Array {
  const target = allocate(bytes, size);
  return filled(target, decodeBlock(bytes, target, 0));
}

/** Checksums are passed over. */
export function decompressLz4Frames(bytes: Uint8Array, size: number): Uint8Array {
  const target = allocate(bytes, size);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [at, written] = [0, 0];
  const pass = (length: number): number => {
    at += length;
    return at > bytes.length ? refuse('a frame is cut short') : at - length;
  };
  const word = (): number => view.getUint32(pass(4), true);
  while (at < bytes.length) {
    if (word() !== FRAME_MAGIC) refuse('this is not a frame');
    const flags = bytes[pass(3)];
    if (flags & FLAGS.dictionary) refuse('a frame needs a dictionary');
    if (flags & FLAGS.contentSize) pass(8);
    for (let header = word(); header !== 0; header = word()) {
      const block = bytes.subarray(pass(header % STORED), at);
      written = header >= STORED ? copyBlock(block, target, written) : decodeBlock(block, target, written);
      if (flags & FLAGS.blockChecksum) pass(4);
    }
    if (flags & FLAGS.contentChecksum) pass(4);
  }
  return filled(target, written);
}

function allocate(bytes: Uint8Array, size: number): Uint8Array {
  return size <= GREATEST_RATIO * bytes.length ? new Uint8Array(size) : refuse('fewer bytes than were announced');
}

function filled(target: Uint8Array, written: number): Uint8Array {
  return written === target.length ? target : refuse('fewer bytes than were announced');
}

function copyBlock(block: Uint8Array, target: Uint8Array, start: number): number {
  if (start + block.length > target.length) refuse('more bytes than were announced');
  target.set(block, start);
  return start + block.length;
}

/** A block is literals and matches in turn, and ends with literals. A match may reach back into earlier blocks. */
function decodeBlock(block: Uint8Array, target: Uint8Array, start: number): number {
  let [at, written] = [0, start];
  while (at < block.length) {
    const token = block[at++];
    let literals = token >> 4;
    for (let more = literals === 15 ? 255 : 0; more === 255; literals += more) more = block[at++] ?? 0;
    if (at + literals > block.length || written + literals > target.length) refuse('literals run past the end');
    if (literals >= LONG_RUN) target.set(block.subarray(at, at + literals), written);
    else for (let index = 0; index < literals; index++) target[written + index] = block[at + index];
    at += literals;
    written += literals;
    if (at === block.length) break;

    const from = written - (block[at++] | (block[at++] << 8));
    let length = (token & 15) + SHORTEST_MATCH;
    for (let more = (token & 15) === 15 ? 255 : 0; more === 255; length += more) more = block[at++] ?? 0;
    if (at > block.length || from < 0 || from === written || written + length > target.length) {
      refuse('a match is out of bounds');
    }
    if (length >= LONG_RUN && from + length <= written) target.copyWithin(written, from, from + length);
    else for (let index = 0; index < length; index++) target[written + index] = target[from + index];
    written += length;
  }
  return written;
}

function refuse(reason: string): never {
  throw new CodecError(`LZ4: ${reason}`);
}
