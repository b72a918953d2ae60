// Reads zstd with the reference decoder, which build/embed-zstd.ts provides. It checks checksums, passes over skippable
// frames, and refuses a stream whose window is over 128 MiB, as the zstd command does.
import { damagedInput } from '../io-error.ts';
import { CodecError } from './codec-error.ts';
import { binary } from './generated/zstd-decoder.ts';

interface Decoder {
  readonly memory: WebAssembly.Memory;
  malloc(byteLength: number): number;
  free(address: number): void;
  ZSTD_decompress(target: number, room: number, source: number, length: number): number;
  ZSTD_createDCtx(): number;
  /** Gives 0 at the end of a frame. Each cursor is three words: an address, a length and a position. */
  ZSTD_decompressStream(context: number, outputCursor: number, inputCursor: number): number;
}

const PIECE_BYTES = 256 * 1024;
const LARGEST_KEPT_BYTES = 64 * 1024 * 1024;
/** By ZSTD_ErrorCode, which a function gives negated. */
const REASONS: Record<number, string> = {
  10: 'this is not a frame',
  16: 'a window over 128 MiB, which needs zstd -d --long',
  22: 'a wrong checksum',
  32: 'a frame needs a dictionary',
  70: 'more bytes than were announced',
  72: 'a frame is cut short',
};

let compiled: WebAssembly.Module | undefined;
let idle: Decoder | undefined;

/** Any number of frames, which must hold exactly `size` bytes. */
export function decompressZstd(bytes: Uint8Array, size: number): Uint8Array {
  const decoder = idle ?? newDecoder();
  const source = size >= 0 && bytes.length + size < 2 ** 31 ? decoder.malloc(bytes.length + size + 1) : 0;
  if (source === 0) throw new CodecError(`zstd: there is no room for ${size} bytes`);
  const memory = new Uint8Array(decoder.memory.buffer);
  const target = source + bytes.length;
  memory.set(bytes, source);
  const written = decoder.ZSTD_decompress(target, size, source, bytes.length);
  const plain = written === size ? memory.slice(target, target + size) : undefined;
  decoder.free(source);
  // WebAssembly memory never shrinks.
  idle = memory.length <= LARGEST_KEPT_BYTES ? decoder : undefined;
  if (!plain) throw new CodecError(written < 0 ? reasonOf(written) : 'zstd: fewer bytes than were announced');
  return plain;
}

/** Decompresses every frame. The stream has a decoder of its own, which is simply collected. */
export async function* unzstd(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<Uint8Array> {
  const decoder = newDecoder();
  const context = decoder.ZSTD_createDCtx();
  const [source, target, input, output] = [PIECE_BYTES, PIECE_BYTES, 12, 12].map((size) => decoder.malloc(size));
  const cursor = (address: number): Int32Array => new Int32Array(decoder.memory.buffer, address, 3);
  let wanted = 0;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
      const piece = chunk.subarray(start, start + PIECE_BYTES);
      new Uint8Array(decoder.memory.buffer).set(piece, source);
      cursor(input).set([source, piece.length, 0]);
      let written: number;
      do {
        cursor(output).set([target, PIECE_BYTES, 0]);
        wanted = decoder.ZSTD_decompressStream(context, output, input);
        if (wanted < 0) throw damagedInput(name, reasonOf(wanted));
        written = cursor(output)[2];
        if (written > 0) yield new Uint8Array(decoder.memory.buffer, target, written).slice();
      } while (cursor(input)[2] < piece.length || (written === PIECE_BYTES && wanted > 0));
    }
  }
  if (wanted > 0) throw damagedInput(name, 'zstd: unexpected end of file');
}

function newDecoder(): Decoder {
  compiled ??= new WebAssembly.Module(Buffer.from(binary, 'base64'));
  const env = { emscripten_notify_memory_growth(): void {} };
  return new WebAssembly.Instance(compiled, { env }).exports as unknown as Decoder;
}

function reasonOf(result: number): string {
  return `zstd: ${REASONS[-result] ?? 'a block is corrupt'}`;
}
