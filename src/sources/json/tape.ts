import { TAPE_FULL, TILE_BYTES, TOKEN_BYTES, TOKEN_KIND_BITS, TOO_DEEP } from '../../kernels/constants.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import type { Block } from '../text/line-buffer.ts';

/** A batch ends when this is full. Most blocks of text fit. */
const TAPE_BYTES = 4 * 1024 * 1024;

/** A key or a value, as its address on a tape. 0 is an absent value. */
export type Token = Address;

/** A column of tokens. */
export interface Tokens {
  readonly tape: Tape;
  readonly address: Address;
  readonly count: number;
}

/** The tokens of some JSON values. The layout is in assembly/json/tape.ts. */
export class Tape {
  readonly workspace: Workspace;
  /** The length of the text that the values are in. */
  readonly textBytes: number;
  /** The value that was added last. */
  last: Token = 0;

  readonly #mostDepth: number;
  #top: Address;
  #start: Address;
  #end: Address;
  #words: Int32Array = new Int32Array();
  #bytes: Buffer = Buffer.alloc(0);

  constructor(workspace: Workspace, textBytes: number, mostDepth: number) {
    this.workspace = workspace;
    this.textBytes = textBytes;
    this.#mostDepth = mostDepth;
    this.#start = workspace.allocate(TAPE_BYTES);
    this.#end = this.#start + TAPE_BYTES;
    this.#top = this.#start;
  }

  get tokenCount(): number {
    return (this.#top - this.#start) / TOKEN_BYTES;
  }

  /** The workspace's bytes, by address. */
  get memory(): Buffer {
    if (this.#bytes.length === 0) this.#bytes = this.workspace.buffer(0, this.#end);
    return this.#bytes;
  }

  /** Adds the value at an address, and answers as `tokenizeJson` does. The first value always fits. */
  add(start: Address, spansLines: boolean): number {
    const end = this.workspace.kernels.tokenizeJson(start, this.#top, this.#end, this.#mostDepth, spansLines);
    if (end > TOO_DEEP) {
      this.last = this.#top;
      this.#top = this.after(this.last);
    }
    if (end !== TAPE_FULL || this.#top > this.#start) return end;
    // A token takes two bytes of text or more, unless it is a bracket that is still open.
    const room = TOKEN_BYTES * (Math.ceil(this.textBytes / 2) + Math.min(this.#mostDepth, this.textBytes) + 4);
    this.#start = this.workspace.allocate(room);
    this.#end = this.#start + room;
    this.#top = this.#start;
    this.#words = new Int32Array();
    return this.add(start, spansLines);
  }

  /** Adds objects as `tokenizeLines` does. The view, which it gives, lasts until the workspace is next used. */
  addLines(start: Address, { stop, end }: Block, most: number): Int32Array {
    const { workspace } = this;
    return workspace.scoped(() => {
      const list = workspace.allocate(4 * (most + 1));
      const count = workspace.kernels.tokenizeLines(
        start,
        stop,
        end,
        this.#top,
        this.#end,
        this.#mostDepth,
        most,
        list,
      );
      const listed = workspace.int32s(list, count + 1);
      if (count > 0) this.#top = this.after(listed[count - 1]);
      return listed;
    });
  }

  /**
   * Points columns of the objects' members at copies that are faster to read. The columns must lie end to end, as
   * `MemberFinder` leaves them. No value may be added after this.
   */
  regroup(objects: Tokens, columns: readonly Tokens[]): void {
    const { workspace } = this;
    const [tokenBytes, { address, count }] = [this.#top - this.#start, objects];
    const objectBytes = Math.ceil((tokenBytes + this.textBytes) / count);
    // Huge records would gain nothing by a copy, and may have no room for one.
    if (count === 0 || objectBytes > TILE_BYTES) return;
    const [tape, text] = [workspace.allocate(tokenBytes), workspace.allocate(this.textBytes)];
    workspace.kernels.regroupValues(address, count, objectBytes, columns[0].address, columns.length, tape, text);
    [this.#end, this.#words, this.#bytes] = [text + this.textBytes, new Int32Array(), Buffer.alloc(0)];
  }

  startOf(token: Token): Address {
    return this.#word(token, 0);
  }

  endOf(token: Token): Address {
    return this.#word(token, 1);
  }

  /** One of the kernels' constants for it. */
  kindOf(token: Token): number {
    return this.#word(token, 2) & ((1 << TOKEN_KIND_BITS) - 1);
  }

  /** The token after a value and all that it contains. */
  after(token: Token): Token {
    return token + (this.#word(token, 2) >>> TOKEN_KIND_BITS) * TOKEN_BYTES;
  }

  /** As it was written, but for a string's quotes. */
  bytesOf(token: Token): Buffer {
    return this.memory.subarray(this.startOf(token), this.endOf(token));
  }

  stringOf(token: Token): string {
    const text = this.bytesOf(token).toString();
    return text.includes('\\') ? JSON.parse(`"${text}"`) : text;
  }

  #word(token: Token, index: number): number {
    if (this.#words.length === 0) this.#words = this.workspace.int32s(0, this.#end >> 2);
    return this.#words[(token >> 2) + index];
  }
}

/** A view, which lasts until the workspace grows. */
export function viewOf({ tape, address, count }: Tokens): Int32Array {
  return tape.workspace.int32s(address, count);
}

export function putTokens(tape: Tape, tokens: Int32Array): Tokens {
  return { tape, address: tape.workspace.put(tokens), count: tokens.length };
}

/** A set of kinds, as the kernels take it. */
export function kinds(...some: number[]): number {
  return some.reduce((set, kind) => set | (1 << kind), 0);
}
