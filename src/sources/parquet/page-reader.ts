import { requireSound, Truncation } from '../../formats/parquet/damage.ts';
import { type Encoding, type PageHeader, pageHeader } from '../../formats/parquet/metadata.ts';
import { deserialize } from '../../formats/parquet/thrift.ts';
import type { Input } from '../../io/input.ts';
import { Region } from '../../kernels/region.ts';
import type { Extent, Workspace } from '../../kernels/workspace.ts';
import type { ChunkBytes } from './chunk-bytes.ts';
import type { Decompressor } from './decompress.ts';
import { requireAllowed } from './refusals.ts';

/** A header is short unless it has statistics of long strings. */
const USUAL_HEADER_BYTES = 256;
const MOST_HEADER_BYTES = 16 * 1024 * 1024;
const PLAIN: readonly Encoding[] = ['PLAIN', 'PLAIN_DICTIONARY'];

export interface PageSource {
  readonly workspace: Workspace;
  readonly input: Input;
  readonly chunk: ChunkBytes;
  readonly decompressor: Decompressor;
  onWrongChecksum(): void;
}

/** Gives the pages of a column chunk, decompressed. Each lasts until the next is asked for. */
export class PageReader {
  readonly #source: PageSource;
  readonly #body: Region;

  constructor(source: PageSource) {
    this.#source = source;
    this.#body = new Region(source.workspace);
  }

  async next(): Promise<{ header: PageHeader; body: Extent }> {
    const { workspace, input, chunk, decompressor, onWrongChecksum } = this.#source;
    const header = await nextHeader(chunk);
    const { uncompressedBytes: length, compressedBytes, checksum, dictionary, dataV2 } = header;
    requireSound(compressedBytes >= 0 && compressedBytes <= chunk.bytesLeft, 'a page that runs past its column chunk');
    const isPossible = length >= 0 && length <= compressedBytes * decompressor.greatestRatio;
    requireSound(isPossible, `a page of ${compressedBytes} bytes that claims to hold ${length}`);
    requireAllowed(input, 'page', Math.max(length, compressedBytes));
    requireSound(!dictionary || PLAIN.includes(dictionary.encoding), 'a dictionary that is not PLAIN');
    const stored = await chunk.take(compressedBytes);
    if (checksum !== undefined && !(await hasChecksum(stored, checksum))) onWrongChecksum();

    // Version 2 keeps its levels, or the whole page, out of the compression.
    const levelBytes = dataV2 ? dataV2.repetitionBytes + dataV2.definitionBytes : 0;
    const rawBytes = dataV2?.isCompressed === false ? length : levelBytes;
    requireSound(rawBytes >= 0 && rawBytes <= Math.min(length, stored.length), 'levels that do not fit their page');
    const address = this.#body.reserve(length);
    workspace.write(stored.subarray(0, rawBytes), address);
    const rest = { address: address + rawBytes, length: length - rawBytes };
    if (rest.length > 0) decompressor.decompress(workspace, stored.subarray(rawBytes), rest);
    return { header, body: { address, length } };
  }
}

async function nextHeader(chunk: ChunkBytes): Promise<PageHeader> {
  requireSound(chunk.bytesLeft > 0, 'a column chunk with too few values');
  for (let wanted = USUAL_HEADER_BYTES; ; wanted *= 16) {
    const bytes = await chunk.peek(wanted);
    try {
      const { value, length } = deserialize(pageHeader, bytes);
      await chunk.take(length);
      return value;
    } catch (error) {
      if (!(error instanceof Truncation) || wanted >= Math.min(chunk.bytesLeft, MOST_HEADER_BYTES)) throw error;
    }
  }
}

let zlib: typeof import('node:zlib') | undefined;

/** Node has had `crc32` since 20.15. */
async function hasChecksum(bytes: Uint8Array, checksum: number): Promise<boolean> {
  zlib ??= await import('node:zlib');
  return !zlib.crc32 || zlib.crc32(bytes) === checksum >>> 0;
}
