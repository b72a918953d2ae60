import type { Extent, Workspace } from '../../kernels/workspace.ts';
import type { Levels } from './levels.ts';
import { dataPageHeader, dictionaryPageHeader, type PageSizes } from './page-header.ts';

/** A page as it goes into the file. */
export interface Page {
  readonly header: readonly number[];
  readonly compressedBody: Extent;
  readonly uncompressedBytes: number;
}

export function dataPage(workspace: Workspace, encoding: number, { count, bytes }: Levels, values: Extent): Page {
  const length = bytes.length + values.length;
  const address = workspace.allocate(length);
  workspace.write(bytes, address);
  workspace.copy(values, address + bytes.length);
  return page(workspace, { address, length }, (sizes) => dataPageHeader(sizes, count, encoding));
}

export function dictionaryPage(workspace: Workspace, entryCount: number, entries: Extent): Page {
  return page(workspace, entries, (sizes) => dictionaryPageHeader(sizes, entryCount));
}

export function compressSnappy(workspace: Workspace, input: Extent): Extent {
  const address = workspace.allocate(input.length + Math.ceil(input.length / 6) + 32);
  return { address, length: workspace.kernels.compressSnappy(input.address, input.length, address) - address };
}

function page(workspace: Workspace, body: Extent, headerOf: (sizes: PageSizes) => number[]): Page {
  const compressedBody = compressSnappy(workspace, body);
  const header = headerOf({ uncompressed: body.length, compressed: compressedBody.length });
  return { header, compressedBody, uncompressedBytes: header.length + body.length };
}
