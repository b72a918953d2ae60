import type { Encoding, PageHeader } from '../../formats/parquet/metadata.ts';
import type { Extent, Workspace } from '../../kernels/workspace.ts';
import type { Levels } from './levels.ts';

/** A page before it is compressed. */
export interface Page {
  readonly header: Omit<PageHeader, 'uncompressedBytes' | 'compressedBytes'>;
  readonly body: Extent;
}

export function dataPage(workspace: Workspace, encoding: Encoding, { count, bytes }: Levels, values: Extent): Page {
  const length = bytes.length + values.length;
  const address = workspace.allocate(length);
  workspace.write(bytes, address);
  workspace.copy(values, address + bytes.length);
  const data = { valueCount: count, encoding, definitionEncoding: 'RLE', repetitionEncoding: 'RLE' } as const;
  return { header: { type: 'DATA_PAGE', data }, body: { address, length } };
}

export function dictionaryPage(entryCount: number, entries: Extent): Page {
  return {
    header: { type: 'DICTIONARY_PAGE', dictionary: { entryCount, encoding: 'PLAIN_DICTIONARY' } },
    body: entries,
  };
}
