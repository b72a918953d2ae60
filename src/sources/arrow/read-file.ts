// The IPC file format, of which only the footer, the headers and the wanted buffers are read.
import { MessageHeader, type RecordBatch } from 'apache-arrow';
import { decodeMessage, type Message, type Region } from '../../formats/arrow/decode-message.ts';
import { decodeSchema, type StoredSchema } from '../../formats/arrow/decode-schema.ts';
import { FlatTable } from '../../formats/arrow/flat-table.ts';
import { type Block, CONTINUATION, damage, FILE_MAGIC, FILE_START } from '../../formats/arrow/layout.ts';
import type { Input } from '../../io/input.ts';
import { readRange } from '../../io/read-range.ts';
import type { ByteRange, ReadContext, Split } from '../source.ts';
import { BatchDecoder, type Fetch } from './batch-decoder.ts';
import { claimed } from './claims.ts';

export interface Footer extends StoredSchema {
  readonly dictionaries: readonly Block[];
  readonly batches: readonly Block[];
}

/** The footer's length and the magic word. */
const TAIL_BYTES = 4 + FILE_MAGIC.length;
/** Buffers that are only so far apart are read in one go. */
const PADDING_BYTES = 64;

export async function readFooter(input: Input): Promise<Footer> {
  const end = (input.size ?? 0) - TAIL_BYTES;
  const tail = end < FILE_START.length ? undefined : await readRange(input, end, end + TAIL_BYTES);
  if (!tail?.subarray(4).equals(FILE_MAGIC)) damage('the footer is missing');
  const start = end - tail.readUInt32LE();
  if (start < FILE_START.length) damage('the footer is longer than the file');
  claimed(input, 'the footer', end - start);
  const footer = FlatTable.root(await readRange(input, start, end));
  const blocks = (slot: number): Block[] =>
    footer.structs(slot, 8, 4, 4, 8).map(([offset, headerBytes, , bodyBytes]) => {
      const isWithin = offset >= 0 && headerBytes >= 8 && bodyBytes >= 0 && offset + headerBytes + bodyBytes <= start;
      return isWithin ? { offset, headerBytes, bodyBytes } : damage('a batch is outside the file');
    });
  const stored = decodeSchema(footer.table(1) ?? damage('the footer has no schema'), input);
  return { ...stored, dictionaries: blocks(2), batches: blocks(3) };
}

/** A range owns the batches that start in it. */
export function cutIntoSplits({ batches }: Footer, targetBytes: number): ByteRange[] {
  const starts = [0];
  // The footer's order is that of the rows, and need not be that of the file.
  const isInOrder = batches.every(({ offset }, index) => index === 0 || offset > batches[index - 1].offset);
  for (const { offset } of isInOrder ? batches : []) {
    if (offset - starts[starts.length - 1] >= targetBytes) starts.push(offset);
  }
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? Number.POSITIVE_INFINITY }));
}

export async function* readFile(
  { input, start, end }: Split,
  names: ReadonlySet<string> | undefined,
  { batchRows, progress }: ReadContext,
): AsyncGenerator<RecordBatch> {
  const footer = await readFooter(input);
  const decoder = new BatchDecoder(input, footer, names);
  for (const block of decoder.needsDictionaries ? footer.dictionaries : []) {
    await decoder.addDictionary(await readHeader(input, block, MessageHeader.DictionaryBatch), fetching(input, block));
  }
  for (const block of footer.batches.filter(({ offset }) => offset >= start && offset < end)) {
    const message = await readHeader(input, block, MessageHeader.RecordBatch);
    progress({ records: 0, bytes: block.headerBytes + block.bodyBytes });
    yield* decoder.batches(message, fetching(input, block), batchRows);
  }
}

async function readHeader(
  input: Input,
  { offset, headerBytes, bodyBytes }: Block,
  kind: MessageHeader,
): Promise<Message> {
  const bytes = await readRange(input, offset, offset + claimed(input, 'a header', headerBytes));
  const message = decodeMessage(bytes.subarray(bytes.readInt32LE() === CONTINUATION ? 8 : 4));
  return message.kind === kind && message.bodyBytes <= bodyBytes
    ? message
    : damage('a batch is not what the footer says');
}

function fetching(input: Input, { offset, headerBytes }: Block): Fetch {
  const body = offset + headerBytes;
  return async (regions) => {
    const fetched = new Map<Region, Uint8Array>();
    for (const { start, end, members } of adjoining(regions)) {
      const bytes = await readRange(input, body + start, body + start + claimed(input, 'a batch', end - start));
      for (const region of members) fetched.set(region, bytes.subarray(region.start - start, region.end - start));
    }
    return (region) => fetched.get(region) ?? new Uint8Array();
  };
}

function adjoining(regions: readonly Region[]): (Region & { members: Region[] })[] {
  const groups: { start: number; end: number; members: Region[] }[] = [];
  for (const region of regions
    .filter(({ start, end }) => end > start)
    .sort((left, right) => left.start - right.start)) {
    const last = groups.at(-1);
    if (!last || region.start > last.end + PADDING_BYTES) {
      groups.push({ ...region, members: [region] });
    } else {
      last.end = Math.max(last.end, region.end);
      last.members.push(region);
    }
  }
  return groups;
}
