import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { excerpt, printable } from '../../errors/quote.ts';
import { JSON_NULL, JSON_OBJECT, TAPE_FULL } from '../../kernels/constants.ts';
import type { Address } from '../../kernels/workspace.ts';
import type { Records } from './records.ts';
import { ValueSkipper } from './value-skipper.ts';

const [LINE_FEED, CARRIAGE_RETURN, SPACE, TAB, OPEN_OBJECT, OPEN_ARRAY] = Buffer.from('\n\r \t{[');
/** A fault this near the end of a block may be a word or an escape that is not all there. */
const LONGEST_WORD = '-Infinity'.length;
/** How far after a fault the end of its record is looked for. */
const MOST_BROKEN_BYTES = 1024 * 1024;

/** Where a record stands, which decides where one that is broken ends. */
export type Place = 'alone' | 'element' | 'member';

/** A position in a document that comes a block at a time. A step that gives false needs the next block. */
export class DocumentCursor {
  readonly #records: Records;

  constructor(records: Records) {
    this.#records = records;
    // The tokenizer stops here.
    records.tape.memory[records.block.end] = 0;
  }

  /** The next character; empty at the end of the input. */
  get next(): string {
    const { tape, end, block } = this.#records;
    return end < block.end ? String.fromCharCode(tape.memory[end]) : '';
  }

  skipSpace(): boolean {
    const records = this.#records;
    const { memory } = records.tape;
    while (isSpace(memory[records.end])) records.end++;
    return records.end < records.block.end || records.block.isLast;
  }

  accept(character: string): boolean {
    const isNext = this.next === character;
    if (isNext) this.#records.end++;
    return isNext;
  }

  skipValue(skipper: ValueSkipper): boolean {
    const records = this.#records;
    records.end = skipper.skip(records.tape.memory, records.end, records.block.end);
    return this.skipSpace();
  }

  /** Undefined needs the next block. */
  takeKey(): string | undefined {
    if (this.next !== '"') this.refuse('a key');
    const records = this.#records;
    const end = this.#tokenize();
    if (end === undefined) return undefined;
    if (end < 0) this.refuse('a key');
    records.end = end;
    return records.tape.stringOf(records.tape.last);
  }

  /** Makes a row of the next value. A null in place of all of the records is none. */
  takeRecord(place: Place): boolean {
    const records = this.#records;
    const end = records.isFull ? undefined : this.#tokenize();
    if (end === undefined) return false;
    const kind = end > 0 ? records.tape.kindOf(records.tape.last) : undefined;
    if (kind === JSON_OBJECT) records.objects.push(records.tape.last);
    else if (kind !== JSON_NULL || place !== 'member') return this.#takeBroken(place, end < 0 ? -end : undefined);
    records.end = end;
    return true;
  }

  refuse(expected: string): never {
    const { tape, end, block } = this.#records;
    if (end === block.end) this.#fail(end, `the JSON ends early, where ${expected} should be. Is the input cut short?`);
    return this.#fail(end, `broken JSON: ${expected} should be at ${excerpt(tape.memory.subarray(end, block.end))}.`);
  }

  #tokenize(): number | undefined {
    const { block, end: start, tape } = this.#records;
    const end = this.#records.tokenize(start, true);
    const mayGoOn =
      end < 0 ? block.end + end <= LONGEST_WORD : end === block.end && tape.kindOf(tape.last) < JSON_OBJECT;
    return end === TAPE_FULL || (mayGoOn && !block.isLast) ? undefined : end;
  }

  /** One that stands alone ends before the next line that starts with a bracket, and any other where its brackets close. */
  #takeBroken(place: Place, fault: Address | undefined): boolean {
    const records = this.#records;
    const { block, end: start } = records;
    const memory = records.tape.memory.subarray(0, block.end);
    const next =
      place === 'alone'
        ? nextDocument(memory, Math.max(start, (fault ?? 0) - 1))
        : new ValueSkipper().skip(memory, start, block.end);
    const isTooFar = next - (fault ?? next) > MOST_BROKEN_BYTES;
    if (next === block.end && !block.isLast && !isTooFar) return false;
    let end = next;
    while (end > start && isSpace(memory[end - 1])) end--;
    if (isTooFar || (next === block.end && place !== 'alone')) {
      const problem = records.describeFault(start, end, Math.min(fault ?? end, end));
      this.#fail(Math.min(fault ?? end, end), `${problem}. There is no telling where a record starts after that.`);
    }
    records.addFlawed(start, end, fault && Math.min(fault, end), 'bad-record');
    records.end = next;
    return true;
  }

  #fail(address: Address, message: string): never {
    const where = `${printable(this.#records.input.name)}:${this.#records.lineOf(address)}`;
    throw new PigpipeError('BAD_INPUT', `${where}: ${message}`);
  }
}

function nextDocument(memory: Buffer, from: Address): Address {
  for (let at = memory.indexOf(LINE_FEED, from); at >= 0; at = memory.indexOf(LINE_FEED, at + 1)) {
    if (memory[at + 1] === OPEN_OBJECT || memory[at + 1] === OPEN_ARRAY) return at + 1;
  }
  return memory.length;
}

function isSpace(byte: number): boolean {
  return byte === SPACE || byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === TAB;
}
