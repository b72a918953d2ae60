import type { Extent, Workspace } from '../../kernels/workspace.ts';
import { serialize, thrift } from './thrift.ts';

const { Encoding, PageType } = thrift;

/** A page as it goes into the file. */
export interface Page {
  readonly header: Uint8Array;
  readonly compressedBody: Extent;
  readonly uncompressedBytes: number;
}

/** `prefix` is what comes before the values: the levels, and for indices their bit width. */
export function dataPage(
  workspace: Workspace,
  rowCount: number,
  encoding: number,
  prefix: Uint8Array,
  values: Extent,
): Page {
  const data_page_header = new thrift.DataPageHeader({
    num_values: rowCount,
    encoding,
    definition_level_encoding: Encoding.RLE,
    repetition_level_encoding: Encoding.RLE,
  });
  const length = prefix.length + values.length;
  const address = workspace.allocate(length);
  workspace.bytes(address, length).set(prefix);
  workspace.copy(values, address + prefix.length);
  return page(workspace, { type: PageType.DATA_PAGE, data_page_header }, { address, length });
}

export function dictionaryPage(workspace: Workspace, entryCount: number, entries: Extent): Page {
  const header = new thrift.DictionaryPageHeader({ num_values: entryCount, encoding: Encoding.PLAIN_DICTIONARY });
  return page(workspace, { type: PageType.DICTIONARY_PAGE, dictionary_page_header: header }, entries);
}

export function compressSnappy(workspace: Workspace, input: Extent): Extent {
  const address = workspace.allocate(input.length + Math.ceil(input.length / 6) + 32);
  return { address, length: workspace.kernels.compressSnappy(input.address, input.length, address) - address };
}

function page(workspace: Workspace, fields: Record<string, unknown>, body: Extent): Page {
  const compressedBody = compressSnappy(workspace, body);
  const sizes = { uncompressed_page_size: body.length, compressed_page_size: compressedBody.length };
  const header = serialize(new thrift.PageHeader({ ...fields, ...sizes }));
  return { header, compressedBody, uncompressedBytes: header.length + body.length };
}
