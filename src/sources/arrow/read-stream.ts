// The IPC stream format. Each batch is passed on as soon as it has come.
import { MessageHeader, type RecordBatch } from 'apache-arrow';
import { nearestSchema } from '../../columns/arrow/nearest-field.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable, quote } from '../../errors/quote.ts';
import { decodeMessage, type Message } from '../../formats/arrow/decode-message.ts';
import { decodeSchema, type StoredSchema } from '../../formats/arrow/decode-schema.ts';
import { CONTINUATION, damage } from '../../formats/arrow/layout.ts';
import type { ByteReader, Input } from '../../io/input.ts';
import { peek, readUpTo } from '../../io/peek.ts';
import { haveSameLayout, tupleOfSchema } from '../../schema/nested-fields.ts';
import type { ReadContext } from '../source.ts';
import { BatchDecoder, type Fetch } from './batch-decoder.ts';
import { claimed } from './claims.ts';

const CUT_SHORT = 'unexpected end of file';

export async function peekSchema(input: Input): Promise<StoredSchema> {
  const start = await peek(input, 8);
  if (start.length < 8) damage(CUT_SHORT);
  const prefix = start.readInt32LE() === CONTINUATION ? 8 : 4;
  const length = start.readInt32LE(prefix - 4);
  // Any text would pass for the length of a message of the older kind, but for its size.
  if (length <= 0 || (prefix === 4 && start[3] !== 0)) damage('it starts as neither a file nor a stream does');
  if (prefix + length > (input.size ?? Number.POSITIVE_INFINITY)) damage(CUT_SHORT);
  const bytes = await peek(input, prefix + claimed(input, 'the schema', length));
  if (bytes.length < prefix + length) damage(CUT_SHORT);
  const { kind, header } = decodeMessage(bytes.subarray(prefix));
  return kind === MessageHeader.Schema ? decodeSchema(header, input) : damage('it does not start with a schema');
}

/** Streams of one schema may follow one another. */
export async function* readStream(
  input: Input,
  names: ReadonlySet<string> | undefined,
  { batchRows, progress }: ReadContext,
  mayLackEnd: boolean,
): AsyncGenerator<RecordBatch> {
  const reader = new MessageReader(input, (bytes) => progress({ records: 0, bytes }));
  let first: StoredSchema | undefined;
  let decoder: BatchDecoder | undefined;
  try {
    for (let next = await reader.next(); next; next = await reader.next()) {
      if (next === 'end') {
        decoder = undefined;
      } else if (next.message.kind === MessageHeader.Schema) {
        if (decoder && !mayLackEnd) refuseWithoutEnd(input);
        const stored = decodeSchema(next.message.header, input);
        if (first) requireSameSchema(input, first, stored);
        first ??= stored;
        decoder = new BatchDecoder(input, stored, names);
      } else if (decoder && next.message.kind === MessageHeader.DictionaryBatch) {
        await decoder.addDictionary(next.message, next.fetch);
      } else if (decoder && next.message.kind === MessageHeader.RecordBatch) {
        yield* decoder.batches(next.message, next.fetch, batchRows);
      } else {
        damage('a message is not a batch of any schema');
      }
    }
    if (decoder && !mayLackEnd) refuseWithoutEnd(input);
  } finally {
    await reader.close();
  }
}

class MessageReader {
  readonly #input: Input;
  readonly #reader: ByteReader;
  readonly #count: (bytes: number) => void;
  #position = 0;

  constructor(input: Input, count: (bytes: number) => void) {
    this.#input = input;
    this.#reader = input.open();
    this.#count = count;
  }

  /** A message, or a stream's end marker; nothing at the end of the input. */
  async next(): Promise<{ message: Message; fetch: Fetch } | 'end' | undefined> {
    const start = await this.#read(4, true);
    if (start.length === 0) return undefined;
    const length = (start.readInt32LE() === CONTINUATION ? await this.#read(4) : start).readUInt32LE();
    if (length === 0) return 'end';
    const message = decodeMessage(await this.#read(length));
    const body = await this.#read(message.bodyBytes);
    return { message, fetch: async () => (region) => body.subarray(region.start, region.end) };
  }

  close(): Promise<void> {
    return this.#reader.close();
  }

  async #read(length: number, mayEnd = false): Promise<Buffer> {
    if (!mayEnd && this.#position + length > (this.#input.size ?? Number.POSITIVE_INFINITY)) damage(CUT_SHORT);
    const bytes = await readUpTo(this.#reader, claimed(this.#input, 'a message', length));
    this.#position += bytes.length;
    this.#count(bytes.length);
    return bytes.length === length || (mayEnd && bytes.length === 0) ? bytes : damage(CUT_SHORT);
  }
}

function requireSameSchema({ name }: Input, ...both: StoredSchema[]): void {
  const [expected, found] = both.map(({ schema }) => `{${schema.fields.join(', ')}}`);
  const [first, later] = both.map(({ schema }) => tupleOfSchema(nearestSchema(schema)));
  if (found === expected && haveSameLayout(first, later)) return;
  const message = `${quote(name)} goes on with batches of ${printable(found)}, but its schema is ${printable(expected)}.`;
  throw new PigpipeError('TYPE_MISMATCH', `${message} Every batch must have those names and types.`);
}

function refuseWithoutEnd({ name }: Input): never {
  const message = `${quote(name)} is cut short (Arrow: the stream has no end marker).`;
  throw new PigpipeError('BAD_INPUT', `${message} If its writer leaves that out, set the "unterminated" option.`);
}
