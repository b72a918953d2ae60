// The codec called LZ4 was never pinned down. Writers have meant Hadoop's framing by it, a bare block, and LZ4's frames.
import { CodecError } from '../../io/codecs/codec-error.ts';
import { decompressLz4Block, decompressLz4Frames } from '../../io/codecs/lz4.ts';

const FRAME_MAGIC = Buffer.of(0x04, 0x22, 0x4d, 0x18);
const HEADER_BYTES = 8;

export function decompressLegacyLz4(stored: Uint8Array, length: number): Uint8Array {
  const bytes = Buffer.from(stored.buffer, stored.byteOffset, stored.length);
  try {
    return fromHadoop(bytes, length);
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    const isFramed = FRAME_MAGIC.equals(bytes.subarray(0, FRAME_MAGIC.length));
    return (isFramed ? decompressLz4Frames : decompressLz4Block)(bytes, length);
  }
}

/** Each block follows its plain and its compressed length, both big-endian. */
function fromHadoop(bytes: Buffer, length: number): Uint8Array {
  const blocks: Uint8Array[] = [];
  let [position, missing] = [0, length];
  while (position + HEADER_BYTES <= bytes.length) {
    const [plainBytes, start] = [bytes.readUInt32BE(position), position + HEADER_BYTES];
    position = start + bytes.readUInt32BE(position + 4);
    missing -= plainBytes;
    if (position > bytes.length || missing < 0) break;
    blocks.push(decompressLz4Block(bytes.subarray(start, position), plainBytes));
  }
  if (position !== bytes.length || missing !== 0) throw new CodecError("LZ4: not Hadoop's blocks");
  return Buffer.concat(blocks);
}
