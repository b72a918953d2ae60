import { ByteReader } from './input.ts';

const AHEAD_BYTES = 1024 * 1024;
/** Time is counted in ticks, so that a process that was busy or suspended does not take its own delay for silence. */
const TICKS = 10;

/** A reader that can be asked whether bytes are coming, without giving up on them if they are late. */
export class PatientReader extends ByteReader {
  readonly #reader: ByteReader;
  readonly #buffer = Buffer.allocUnsafeSlow(AHEAD_BYTES);
  #ahead: Promise<Uint8Array> | undefined;

  constructor(reader: ByteReader) {
    super();
    this.#reader = reader;
  }

  /** Whether nothing comes for so long: no byte, no end and no error. */
  async isSilentFor(ms: number): Promise<boolean> {
    this.#ahead ??= this.#reader.read(this.#buffer).then((length) => this.#buffer.subarray(0, length));
    let timer: NodeJS.Timeout | undefined;
    return new Promise<boolean>((resolve) => {
      let ticks = 0;
      timer = setInterval(() => ++ticks === TICKS && resolve(true), Math.min(ms / TICKS, 2 ** 30));
      const hear = (): void => resolve(false);
      this.#ahead?.then(hear, hear);
    }).finally(() => clearInterval(timer));
  }

  async read(target: Uint8Array): Promise<number> {
    if (!this.#ahead) return this.#reader.read(target);
    const bytes = await this.#ahead;
    const length = Math.min(bytes.length, target.length);
    target.set(bytes.subarray(0, length));
    this.#ahead = length < bytes.length ? Promise.resolve(bytes.subarray(length)) : undefined;
    return length;
  }

  close(): Promise<void> {
    return this.#reader.close();
  }
}
