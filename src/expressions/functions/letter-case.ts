// Java's mappings of one character to one character. JavaScript has only those of strings, where ß becomes SS.

const LAST_ASCII = 0x7f;
const LAST_CASED = 0x1e943;

export function simpleUpperCase(code: number): number {
  const [upper, second] = String.fromCodePoint(code).toUpperCase();
  if (second === undefined) return upper.codePointAt(0) as number;
  // A Greek letter with a iota below it has a title case, eight or nine places on.
  return [code + 8, code + 9].find((title) => simpleLowerCase(title) === code) ?? code;
}

export function simpleLowerCase(code: number): number {
  return String.fromCodePoint(code).toLowerCase().codePointAt(0) as number;
}

/** The same for all characters that differ only in case. */
export function foldCase(code: number): number {
  return simpleLowerCase(simpleUpperCase(code));
}

const casedUpTo = new Map<number, number[]>();

/** The characters that have another case, in all of Unicode or in ASCII. */
export function casedCharacters(isUnicode: boolean): readonly number[] {
  const last = isUnicode ? LAST_CASED : LAST_ASCII;
  const cased =
    casedUpTo.get(last) ??
    Array.from({ length: last + 1 }, (_, code) => code).filter((code) => /\p{CWCM}/u.test(String.fromCodePoint(code)));
  casedUpTo.set(last, cased);
  return cased;
}
