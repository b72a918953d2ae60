import { isUtf8 } from 'node:buffer';
import { fitsDouble, kindOfNumber, NOT_FINITE } from '../../formats/text/exact-numbers.ts';
import {
  DIGITS_OF_DOUBLE,
  JSON_ARRAY,
  JSON_DECIMAL,
  JSON_INTEGER,
  JSON_OBJECT,
  JSON_STRING,
  TOKEN_BYTES,
} from '../../kernels/constants.ts';
import type { NumericKind } from '../../schema/pig-type.ts';
import type { Tape, Token } from './tape.ts';

const LONE_SURROGATE = /\p{Cs}/u;
const NINE = 0x39;
const MINUS_ZERO = Buffer.from('-0');

/** What has been seen of the values at one place in the records. It heeds no more than assembly/json/forms.ts keeps. */
export class Shape {
  /** A bit for each of the kernels' kinds. */
  kinds = 0;
  /** The narrowest type of each number. One that none holds is a chararray. */
  readonly numberKinds = new Set<NumericKind | 'chararray'>();
  /** Whether a double would round one of them. */
  isInexact = false;
  /** Whether there was a NaN or an infinity. One that is written as a string does not count among the kinds. */
  hasNotFinite = false;
  /** In the order in which the keys first appeared. */
  readonly members = new Map<string, Shape>();
  element: Shape | undefined;

  /** Objects mostly have their keys in one order, and a key that was foreseen need not become a string. */
  #key: Uint8Array = new Uint8Array();
  #firstMember: Shape | undefined;
  #nextMember: Shape | undefined;

  add(tape: Tape, token: Token): void {
    const kind = tape.kindOf(token);
    // Most strings are ruled out by the ones before them.
    const mayBeNumber = kind === JSON_STRING && (this.kinds & (1 << kind)) === 0;
    if (mayBeNumber && NOT_FINITE.test(tape.stringOf(token))) this.hasNotFinite = true;
    else this.kinds |= 1 << kind;
    if (kind === JSON_OBJECT) this.#addMembers(tape, token);
    else if (kind === JSON_ARRAY) this.#addElements(tape, token);
    else if (kind === JSON_INTEGER || kind === JSON_DECIMAL) this.#addNumber(tape, token, kind);
  }

  #addMembers(tape: Tape, object: Token): void {
    const end = tape.after(object);
    let previous: Shape | undefined;
    for (let key = object + TOKEN_BYTES; key < end; key = tape.after(key + TOKEN_BYTES)) {
      let member = previous ? previous.#nextMember : this.#firstMember;
      if (!member || !isSpelled(tape, key, member.#key)) member = this.#memberOf(tape, key);
      if (previous) previous.#nextMember = member;
      else this.#firstMember = member;
      member.add(tape, key + TOKEN_BYTES);
      previous = member;
    }
  }

  #memberOf(tape: Tape, key: Token): Shape {
    const name = tape.stringOf(key);
    let member = this.members.get(name);
    if (!member) {
      member = new Shape();
      member.#key = new Uint8Array(tape.bytesOf(key));
      // Such a key could not be a name. It is reported when its record is read.
      if (isUtf8(member.#key) && !LONE_SURROGATE.test(name)) this.members.set(name, member);
    }
    return member;
  }

  #addElements(tape: Tape, array: Token): void {
    const end = tape.after(array);
    this.element ??= new Shape();
    for (let token = array + TOKEN_BYTES; token < end; token = tape.after(token)) this.element.add(tape, token);
  }

  #addNumber(tape: Tape, token: Token, kind: number): void {
    const [start, end] = [tape.startOf(token), tape.endOf(token)];
    if (kind === JSON_INTEGER && end - start <= DIGITS_OF_DOUBLE) {
      this.numberKinds.add(isSpelled(tape, token, MINUS_ZERO) ? 'double' : 'long');
      return;
    }
    if (end - start <= DIGITS_OF_DOUBLE && !hasLetter(tape.memory, start, end)) {
      this.numberKinds.add('double');
      return;
    }
    const text = tape.memory.toString('latin1', start, end);
    const numberKind = kindOfNumber(text);
    this.numberKinds.add(numberKind);
    this.hasNotFinite ||= NOT_FINITE.test(text);
    this.isInexact ||= numberKind !== 'double' && !fitsDouble(text);
  }
}

function isSpelled(tape: Tape, token: Token, spelling: Uint8Array): boolean {
  const { memory } = tape;
  const start = tape.startOf(token);
  if (tape.endOf(token) - start !== spelling.length) return false;
  for (let index = 0; index < spelling.length; index++) if (memory[start + index] !== spelling[index]) return false;
  return true;
}

function hasLetter(memory: Uint8Array, start: number, end: number): boolean {
  for (let address = start; address < end; address++) if (memory[address] > NINE) return true;
  return false;
}
