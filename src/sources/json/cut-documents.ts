import { didYouMean } from '../../errors/did-you-mean.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { DocumentCursor } from './document-cursor.ts';
import type { Cutter } from './records.ts';
import { ValueSkipper } from './value-skipper.ts';

const ANY_STEP = '*';
const MOST_REMEMBERED_KEYS = 100;

/** Yields whenever it needs the next block. */
type Walk = Generator<undefined, void>;

/** Any number of documents. In each, what the path leads to is a record or an array of them. */
export function documentCutter(path: readonly string[], name: string): Cutter {
  let walker: DocumentWalker | undefined;
  return (records) => {
    const cursor = new DocumentCursor(records);
    walker ??= new DocumentWalker(path, name, cursor);
    walker.resume(cursor);
  };
}

class DocumentWalker {
  readonly #path: readonly string[];
  readonly #name: string;
  readonly #walk: Walk;
  #cursor: DocumentCursor;
  /** The most steps of the path that any document had, and the keys that there were in place of the next. */
  #furthest = { steps: 0, keys: new Set<string>() };

  constructor(path: readonly string[], name: string, cursor: DocumentCursor) {
    this.#path = path;
    this.#name = name;
    this.#cursor = cursor;
    this.#walk = this.#documents();
  }

  resume(cursor: DocumentCursor): void {
    this.#cursor = cursor;
    this.#walk.next();
  }

  *#documents(): Walk {
    for (let isEmpty = true; ; isEmpty = false) {
      while (!this.#cursor.skipSpace()) yield;
      const { next } = this.#cursor;
      if (next === '') return isEmpty ? undefined : this.#requirePath();
      if (this.#path.length === 0 && next !== '[') while (!this.#cursor.takeRecord('alone')) yield;
      else if (next === '[' || next === '{') yield* this.#follow(0);
      else this.#cursor.refuse('an object or an array');
    }
  }

  /** Walks a value that so many steps of the path lead to. */
  *#follow(steps: number): Walk {
    if (steps > this.#furthest.steps) this.#furthest = { steps, keys: new Set() };
    while (!this.#cursor.skipSpace()) yield;
    const isAtRecords = steps === this.#path.length;
    const closer = this.#cursor.accept('[') ? ']' : !isAtRecords && this.#cursor.accept('{') ? '}' : undefined;
    if (!closer && !isAtRecords) return yield* this.#skip();
    if (!closer) {
      while (!this.#cursor.takeRecord('member')) yield;
      return;
    }
    while (!this.#cursor.skipSpace()) yield;
    for (let index = 0; !this.#cursor.accept(closer); index++) {
      if (index > 0 && !this.#cursor.accept(',')) this.#cursor.refuse(`a comma or ${closer}`);
      while (!this.#cursor.skipSpace()) yield;
      if (isAtRecords) while (!this.#cursor.takeRecord('element')) yield;
      else yield* this.#child(closer === '}' ? yield* this.#key() : String(index), steps);
      while (!this.#cursor.skipSpace()) yield;
    }
  }

  #child(key: string, steps: number): Walk {
    if (key === this.#path[steps] || this.#path[steps] === ANY_STEP) return this.#follow(steps + 1);
    const furthest = this.#furthest;
    if (steps === furthest.steps && furthest.keys.size < MOST_REMEMBERED_KEYS) furthest.keys.add(key);
    return this.#skip();
  }

  *#key(): Generator<undefined, string> {
    let key = this.#cursor.takeKey();
    for (; key === undefined; key = this.#cursor.takeKey()) yield;
    if (!this.#cursor.accept(':')) this.#cursor.refuse('a colon');
    return key;
  }

  *#skip(): Walk {
    const skipper = new ValueSkipper();
    while (!this.#cursor.skipValue(skipper)) yield;
  }

  #requirePath(): void {
    const { steps, keys } = this.#furthest;
    if (steps === this.#path.length || this.#path[steps] === ANY_STEP) return;
    const step = this.#path[steps];
    const within = steps > 0 ? ` in ${quote(this.#path.slice(0, steps).join('.'))}` : '';
    const problem = `${quote(this.#name)} has no ${quote(step)}${within}, which the "path" option names.`;
    throw new PigpipeError('BAD_NAME', problem + didYouMean(step, [...keys]));
  }
}
