import { Damage, requireSound, Unsupported } from '../../formats/parquet/damage.ts';
import type { Codec } from '../../formats/parquet/metadata.ts';
import { CodecError } from '../../io/codecs/codec-error.ts';
import type { Extent, Workspace } from '../../kernels/workspace.ts';

export interface Decompressor {
  /** No stored byte stands for more bytes than this. */
  readonly greatestRatio: number;
  /** Fills the target exactly. */
  decompress(workspace: Workspace, stored: Uint8Array, target: Extent): void;
}

type Decompress = (stored: Uint8Array, length: number) => Uint8Array;

const SNAPPY: Decompressor = {
  greatestRatio: 22,
  decompress(workspace, stored, { address, length }) {
    const { kernels } = workspace;
    const isSound = workspace.scoped(() =>
      kernels.decompressSnappy(workspace.put(stored), stored.length, address, length),
    );
    requireSound(isSound, 'a page that is not Snappy');
  },
};

export async function loadDecompressor(codec: Codec): Promise<Decompressor> {
  switch (codec) {
    case 'SNAPPY':
      return SNAPPY;
    case 'UNCOMPRESSED':
      return copying(1, (stored, length) => stored.subarray(0, length));
    case 'GZIP':
      return copying(1032, throughZlib((await import('node:zlib')).unzipSync));
    case 'BROTLI':
      return copying(Number.MAX_SAFE_INTEGER, throughZlib((await import('node:zlib')).brotliDecompressSync));
    case 'ZSTD':
      return copying(2 ** 15, (await import('../../io/codecs/unzstd.ts')).decompressZstd);
    case 'LZ4_RAW':
      return copying(255, (await import('../../io/codecs/lz4.ts')).decompressLz4Block);
    case 'LZ4':
      return copying(255, (await import('./legacy-lz4.ts')).decompressLegacyLz4);
    default:
      throw new Unsupported(codec === 'LZO' ? 'LZO compression' : 'a compression that is newer than pigpipe');
  }
}

function copying(greatestRatio: number, decompress: Decompress): Decompressor {
  return {
    greatestRatio,
    decompress(workspace, stored, { address, length }) {
      const bytes = decompress(stored, length);
      if (bytes.length !== length) throw new Damage('a page that is shorter than its header says');
      workspace.write(bytes, address);
    },
  };
}

function throughZlib(
  inflate: (stored: Uint8Array, options: { chunkSize: number; maxOutputLength: number }) => Uint8Array,
): Decompress {
  return (stored, length) => {
    try {
      // With room to spare, zlib needs no second buffer to find that it is done.
      return inflate(stored, { chunkSize: Math.min(length, 16 * 1024 * 1024) + 64, maxOutputLength: length });
    } catch (cause) {
      throw new CodecError(`a page that does not decompress: ${(cause as Error).message}`, { cause });
    }
  };
}
