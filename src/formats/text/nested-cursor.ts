const code = (character: string): number => character.charCodeAt(0);

const SPACE = code(' ');
export const COMMA = code(',');
export const HASH = code('#');
export const [OPEN_TUPLE, CLOSE_TUPLE] = [code('('), code(')')];
export const [OPEN_BAG, CLOSE_BAG] = [code('{'), code('}')];
export const [OPEN_MAP, CLOSE_MAP] = [code('['), code(']')];

/** A place in the text of a tuple, bag or map. Each move gives false if the text ends first, or is malformed. */
export class NestedCursor {
  position = 0;
  end = 0;
  /** The row that the text belongs to. */
  row = 0;
  /** Whether `skipTo` has passed over anything but spaces. */
  hasLostText = false;
  readonly #memory: Uint8Array;

  constructor(memory: Uint8Array) {
    this.#memory = memory;
  }

  isAt(mark: number): boolean {
    return this.position < this.end && this.#memory[this.position] === mark;
  }

  /** Steps over the mark if it is next. */
  takes(mark: number): boolean {
    const isThere = this.isAt(mark);
    if (isThere) this.position++;
    return isThere;
  }

  /** Stops at the next of either mark. */
  seek(mark: number, other = mark): boolean {
    const memory = this.#memory;
    let { position } = this;
    while (position < this.end && memory[position] !== mark && memory[position] !== other) position++;
    this.position = position;
    return position < this.end;
  }

  /** Like `seek`, where nothing should stand before the mark. */
  skipTo(mark: number, other: number): boolean {
    while (this.takes(SPACE));
    const start = this.position;
    const isFound = this.seek(mark, other);
    this.hasLostText ||= this.position > start;
    return isFound;
  }

  seekPast(mark: number): boolean {
    return this.seek(mark) && this.takes(mark);
  }

  /** Stops at the next comma or `closer` that is within no further brackets. */
  seekOutsideBrackets(closer: number): boolean {
    let awaited: number[] | undefined;
    for (; this.position < this.end; this.position++) {
      const byte = this.#memory[this.position];
      const isOutside = !awaited?.length;
      if (isOutside && (byte === COMMA || byte === closer)) return true;
      if (byte === OPEN_TUPLE || byte === OPEN_BAG || byte === OPEN_MAP) {
        awaited ??= [];
        awaited.push(byte === OPEN_TUPLE ? CLOSE_TUPLE : byte === OPEN_BAG ? CLOSE_BAG : CLOSE_MAP);
      } else if (byte === CLOSE_TUPLE || byte === CLOSE_BAG || byte === CLOSE_MAP) {
        if (awaited?.at(-1) === byte) awaited.pop();
        // Pig lets a wrong bracket pass inside the brackets of a map's value, and nowhere else.
        else if (isOutside || closer !== CLOSE_MAP) return false;
      }
    }
    return false;
  }
}
