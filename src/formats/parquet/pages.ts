import { snappyCompressor } from 'hysnappy';
import { serialize, thrift } from './thrift.ts';

const { Encoding, PageType } = thrift;

/** A page as it goes into the file: its header, then its body in Snappy. */
export interface Page {
  readonly parts: readonly Uint8Array[];
  readonly uncompressedBytes: number;
}

const compress = snappyCompressor();

export function dataPage(rowCount: number, encoding: number, body: Uint8Array): Page {
  const data_page_header = new thrift.DataPageHeader({
    num_values: rowCount,
    encoding,
    definition_level_encoding: Encoding.RLE,
    repetition_level_encoding: Encoding.RLE,
  });
  return page({ type: PageType.DATA_PAGE, data_page_header }, body);
}

export function dictionaryPage(entryCount: number, body: Uint8Array): Page {
  const header = new thrift.DictionaryPageHeader({ num_values: entryCount, encoding: Encoding.PLAIN_DICTIONARY });
  return page({ type: PageType.DICTIONARY_PAGE, dictionary_page_header: header }, body);
}

function page(fields: Record<string, unknown>, body: Uint8Array): Page {
  const compressed = compress(body);
  const sizes = { uncompressed_page_size: body.length, compressed_page_size: compressed.length };
  const header = serialize(new thrift.PageHeader({ ...fields, ...sizes }));
  return { parts: [header, compressed], uncompressedBytes: header.length + body.length };
}
