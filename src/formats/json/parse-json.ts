// JSON.parse would round numbers, and put keys that are numbers first.
import { DEFAULT_LIMITS } from '../../errors/limits.ts';

/** A number as it was written. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type JsonObject = Map<string, Json>;
export type Json = null | boolean | string | JsonNumber | Json[] | JsonObject;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// Python writes the last three.
const WORDS: readonly (readonly [string, Json])[] = [
  ['null', null],
  ['true', true],
  ['false', false],
  ...['NaN', 'Infinity', '-Infinity'].map((word) => [word, new JsonNumber(word)] as const),
];
const NOT_JSON = Symbol('not JSON');

const [QUOTE, BACKSLASH, COMMA, COLON, SPACE] = Buffer.from('"\\,: ');
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = Buffer.from('{}[]');

/** Undefined if the text is not one JSON value. Of two equal keys, the last counts. */
export function parseJson(text: string): Json | undefined {
  try {
    return new Parser(text).whole();
  } catch (error) {
    if (error === NOT_JSON || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Writes a value again, without spaces. */
export function printJson(json: Json): string {
  if (json instanceof JsonNumber) return json.text;
  if (Array.isArray(json)) return `[${json.map(printJson).join()}]`;
  if (!(json instanceof Map)) return JSON.stringify(json);
  return `{${[...json].map(([key, value]) => `${JSON.stringify(key)}:${printJson(value)}`).join()}}`;
}

class Parser {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  whole(): Json {
    const value = this.#value(0);
    if (!Number.isNaN(this.#peek())) throw NOT_JSON;
    return value;
  }

  #value(depth: number): Json {
    if (depth > DEFAULT_LIMITS.dataDepth) throw NOT_JSON;
    if (this.#accept(QUOTE)) return this.#string();
    if (this.#accept(OPEN_OBJECT)) return this.#object(depth + 1);
    if (this.#accept(OPEN_ARRAY)) return this.#array(depth + 1);
    const start = this.#at;
    NUMBER.lastIndex = start;
    if (NUMBER.test(this.#text)) {
      this.#at = NUMBER.lastIndex;
      return new JsonNumber(this.#text.slice(start, this.#at));
    }
    const word = WORDS.find(([spelling]) => this.#text.startsWith(spelling, start));
    if (!word) throw NOT_JSON;
    this.#at += word[0].length;
    return word[1];
  }

  #object(depth: number): JsonObject {
    const object: JsonObject = new Map();
    if (this.#accept(CLOSE_OBJECT)) return object;
    do {
      this.#expect(QUOTE);
      const key = this.#string();
      this.#expect(COLON);
      object.set(key, this.#value(depth));
    } while (this.#accept(COMMA));
    this.#expect(CLOSE_OBJECT);
    return object;
  }

  #array(depth: number): Json[] {
    const array: Json[] = [];
    if (this.#accept(CLOSE_ARRAY)) return array;
    do array.push(this.#value(depth));
    while (this.#accept(COMMA));
    this.#expect(CLOSE_ARRAY);
    return array;
  }

  /** From after the opening quote. */
  #string(): string {
    const text = this.#text;
    const start = this.#at;
    let hasEscapes = false;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === BACKSLASH) {
        hasEscapes = true;
        at++;
      } else if (code === QUOTE) {
        this.#at = at + 1;
        return hasEscapes ? JSON.parse(text.slice(start - 1, at + 1)) : text.slice(start, at);
      } else if (code < SPACE) break;
    }
    throw NOT_JSON;
  }

  /** The next character after white space; NaN at the end. */
  #peek(): number {
    while (this.#at < this.#text.length && isWhiteSpace(this.#text.charCodeAt(this.#at))) this.#at++;
    return this.#text.charCodeAt(this.#at);
  }

  #accept(code: number): boolean {
    const isNext = this.#peek() === code;
    if (isNext) this.#at++;
    return isNext;
  }

  #expect(code: number): void {
    if (!this.#accept(code)) throw NOT_JSON;
  }
}

function isWhiteSpace(code: number): boolean {
  return code === SPACE || code === 0x09 || code === 0x0a || code === 0x0d;
}
