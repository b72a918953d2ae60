import type { Limits } from '../errors/limits.ts';
import { ChunkReader } from './chunk-reader.ts';
import { encodingOf, SNIFFED_BYTES, transcoder, UTF8 } from './encoding.ts';
import { FileInput } from './file-input.ts';
import type { ByteReader, Input } from './input.ts';

/** Text in another encoding, as UTF-8. Its offsets are not those of the file, so it is read from the start. */
export class DecodedInput implements Input {
  readonly name: string;
  readonly size = undefined;
  readonly encoded: Input;
  readonly encoding: string;

  constructor(encoded: Input, encoding: string) {
    this.name = encoded.name;
    this.encoded = encoded;
    this.encoding = encoding;
  }

  get limits(): Limits {
    return this.encoded.limits;
  }

  async head(): Promise<Uint8Array> {
    return this.decode(await this.encoded.head());
  }

  /** Any start of the encoded bytes. */
  decode(start: Uint8Array): Buffer {
    return transcoder(this.encoding)(start);
  }

  open(): ByteReader {
    const [reader, transcode] = [this.encoded.open(), transcoder(this.encoding)];
    return new ChunkReader(async function* () {
      for await (const chunk of reader) yield transcode(chunk);
      yield transcode();
    }, reader);
  }
}

/** Looking at the head of live input takes a pause, so it is done once. */
const starts = new WeakMap<Input, Uint8Array>();

export async function startOf(input: Input): Promise<Uint8Array> {
  const head = (): Promise<Uint8Array> => (input instanceof FileInput ? input.head(SNIFFED_BYTES) : input.head());
  const start = starts.get(input) ?? new Uint8Array((await head()).subarray(0, SNIFFED_BYTES));
  starts.set(input, start);
  return start;
}

/** The file that an input is, in whatever encoding. */
export function fileBehind(input: Input | undefined): FileInput | undefined {
  const file = input instanceof DecodedInput ? input.encoded : input;
  return file instanceof FileInput ? file : undefined;
}

/** An input as UTF-8, which is the input itself if it is that already. */
export async function decoded(input: Input, given: string | undefined): Promise<Input> {
  const encoding = encodingOf(await startOf(input), input.name, given);
  return encoding === UTF8 ? input : new DecodedInput(input, encoding);
}

export async function allDecoded(inputs: readonly Input[], given: string | undefined): Promise<Input[]> {
  const all: Input[] = [];
  for (const input of inputs) all.push(await decoded(input, given));
  return all;
}
