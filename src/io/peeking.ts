import { limitExceeded } from '../errors/limits.ts';
import { quote } from '../errors/quote.ts';
import { DecodedInput } from './decoded-input.ts';
import { ByteReader, HEAD_BYTES, type Input } from './input.ts';
import { type Sample, takeSample } from './sample.ts';
import { StreamInput } from './stream-input.ts';

/** An input that can be read without using it up. A stream ends at its first pause once its reader has had enough. */
export function peeking(input: Input, hasEnough: () => boolean): Input {
  if (!((input instanceof DecodedInput ? input.encoded : input) instanceof StreamInput)) return input;
  const { name, size, limits } = input;
  return { name, size, limits, head: () => input.head(), open: () => new PeekingReader(input, hasEnough) };
}

class PeekingReader extends ByteReader {
  readonly #input: Input;
  readonly #hasEnough: () => boolean;
  #sample: Sample = { bytes: Buffer.alloc(0), isWhole: false };
  #mostBytes = HEAD_BYTES;
  #position = 0;

  constructor(input: Input, hasEnough: () => boolean) {
    super();
    this.#input = input;
    this.#hasEnough = hasEnough;
  }

  async read(target: Uint8Array): Promise<number> {
    const { name, limits } = this.#input;
    while (this.#position === this.#sample.bytes.length && !this.#sample.isWhole && !this.#hasEnough()) {
      if (this.#position > limits.recordBytes) {
        const problem = `${quote(name)}: too much comes before the end of the first record`;
        throw limitExceeded(limits, 'recordBytes', problem, { hint: 'Give a schema, or read a file.' });
      }
      this.#sample = await takeSample(this.#input, ({ length }) => length > this.#position, 0, this.#mostBytes);
      this.#mostBytes = Math.min(2 * this.#mostBytes, 8 * (limits.recordBytes + HEAD_BYTES));
    }
    const length = this.#sample.bytes.copy(target, 0, this.#position);
    this.#position += length;
    return length;
  }

  async close(): Promise<void> {}
}
