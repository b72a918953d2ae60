// Pig has no quoting for names, so one that it cannot spell gets a stand-in.

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const KEYWORDS = words(`all and as asc assert bag bigdecimal biginteger boolean by bytearray cache case chararray
  cogroup cross datetime define dense desc distinct double else eq false filter flatten float foreach full generate
  group gt gte if import in inner input int into invoke is join left limit load long lt lte map mapreduce matches native
  neq not null onschema or order otherwise outer output parallel partition register returns right rollup sample ship
  split stderr stdin stdout store stream then through true tuple union using void`);

/** These will do for a field, but not at the start of a statement. */
const COMMANDS = words(`aliases cat cd clear copyfromlocal copytolocal cp cube describe dump end exec explain fs help
  history illustrate kill ls mkdir mv pwd quit rank rm rmf run scriptdone set sh sql when`);

const WORD = /^[A-Za-z]\w*$/;
const PREFIXED = /^[A-Za-z]\w*(::[A-Za-z]\w*)+$/;

export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word.toLowerCase());
}

export function isFieldName(name: string): boolean {
  return name === 'group' || PREFIXED.test(name) || (WORD.test(name) && !isKeyword(name));
}

export function isAlias(name: string): boolean {
  return WORD.test(name) && !isKeyword(name) && !COMMANDS.has(name.toLowerCase());
}

/** Makes up names that nothing else in a script has. */
export class Names {
  readonly standIns = new Map<string, string>();
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();

  constructor(taken: Iterable<string>) {
    this.#taken = new Set([...taken].flatMap((name) => [name, ...name.split('::')]));
  }

  /** `relation_1`, `relation_2` and so on. */
  next(stem: string): string {
    const word = asWord(stem);
    let count = this.#counts.get(word) ?? 0;
    do count++;
    while (this.#taken.has(`${word}_${count}`));
    this.#counts.set(word, count);
    this.#taken.add(`${word}_${count}`);
    return `${word}_${count}`;
  }

  /** What the script calls a field: the same wherever it occurs, so that a union by name still matches. */
  ofField(name: string): string {
    if (isFieldName(name)) return name;
    const word = asWord(name);
    const standIn = this.standIns.get(name) ?? (isKeyword(word) || this.#taken.has(word) ? this.next(word) : word);
    this.#taken.add(standIn);
    this.standIns.set(name, standIn);
    return standIn;
  }
}

function asWord(name: string): string {
  return name.replace(/\W+/g, '_').replace(/^[\d_]+|_$/g, '') || 'field';
}
