// Writes zstd with the reference library, as WebAssembly. The package's wrapper has one stream for the whole process,
// and copies results a byte at a time, so this uses the bindings under it. That is why its version is pinned.
import type { Chunks } from '../write-chunks.ts';

type Transfer = (target: number, room: number, source: number, length: number) => number;

interface Bindings {
  readonly HEAPU8: Uint8Array;
  _malloc(byteLength: number): number;
  _free(address: number): void;
  readonly zstd: {
    new (): { compressChunk: Transfer; compressEnd(target: number, room: number): number; delete(): void };
    compress(...parts: [...Parameters<Transfer>, level: number]): number;
    compressBound(length: number): number;
    isError(result: number): number;
  };
}

const LEVEL = 3;
/** Room for a block that a stream has kept from earlier calls. */
const KEPT_BYTES = 256 * 1024;
const PIECE_BYTES = 1024 * 1024;

/** Gives a function that makes one frame of a block of bytes. */
export async function loadZstdCompressor(): Promise<(bytes: Uint8Array) => Uint8Array> {
  const bindings = await loadBindings();
  return (bytes) => call(bindings, bytes, (...at) => bindings.zstd.compress(...at, LEVEL));
}

export async function* zstd(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const bindings = await loadBindings();
  const stream = new bindings.zstd();
  try {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
        const packed = call(bindings, chunk.subarray(start, start + PIECE_BYTES), (...at) =>
          stream.compressChunk(...at),
        );
        if (packed.length > 0) yield packed;
      }
    }
    yield call(bindings, new Uint8Array(), (target, room) => stream.compressEnd(target, room));
  } finally {
    stream.delete();
  }
}

async function loadBindings(): Promise<Bindings> {
  const { Zstd } = await import('@hpcc-js/wasm-zstd');
  return ((await Zstd.load()) as unknown as { _mainModule: { _module: Bindings } })._mainModule._module;
}

/** Runs one of the library's functions on a copy of the bytes, and gives what it wrote. */
function call(bindings: Bindings, bytes: Uint8Array, transfer: Transfer): Uint8Array {
  const room = bindings.zstd.compressBound(bytes.length) + KEPT_BYTES;
  const source = bindings._malloc(bytes.length + room);
  if (source === 0) throw new RangeError(`zstd has no memory for ${bytes.length} bytes.`);
  try {
    const target = source + bytes.length;
    bindings.HEAPU8.set(bytes, source);
    const written = transfer(target, room, source, bytes.length);
    if (bindings.zstd.isError(written)) throw new RangeError(`zstd cannot compress ${bytes.length} bytes.`);
    return bindings.HEAPU8.slice(target, target + written);
  } finally {
    bindings._free(source);
  }
}
