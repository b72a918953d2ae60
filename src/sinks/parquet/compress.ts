import type { Codec } from '../../formats/parquet/metadata.ts';
import type { ParquetSinkOptions } from '../../formats/parquet/options.ts';
import type { Extent, Workspace } from '../../kernels/workspace.ts';

export type Compression = NonNullable<ParquetSinkOptions['compression']>;
export type Compress = (workspace: Workspace, input: Extent) => Extent;

export const CODECS: Record<Compression, Codec> = {
  snappy: 'SNAPPY',
  gzip: 'GZIP',
  zstd: 'ZSTD',
  none: 'UNCOMPRESSED',
};

export async function loadCompressor(compression: Compression): Promise<Compress> {
  if (compression === 'snappy') return compressSnappy;
  if (compression === 'none') return (_, input) => input;
  const compress =
    compression === 'gzip'
      ? (await import('node:zlib')).gzipSync
      : await (await import('../../io/codecs/zstd.ts')).loadZstdCompressor();
  return (workspace, { address, length }) => {
    const bytes = compress(workspace.bytes(address, length));
    return { address: workspace.put(bytes), length: bytes.length };
  };
}

export function compressSnappy(workspace: Workspace, input: Extent): Extent {
  const address = workspace.allocate(input.length + Math.ceil(input.length / 6) + 32);
  return { address, length: workspace.kernels.compressSnappy(input.address, input.length, address) - address };
}
