import { printable, quote } from '../../../errors/quote.ts';
import { BadArgument } from '../overload.ts';

/** A pattern that Java refuses too. */
export class MalformedPattern extends BadArgument {}

const ESCAPED = new Map(Object.entries({ t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 }));

/** The text of a Java pattern, a position in it, and the inline flags that hold there. */
export class PatternReader {
  flags: string;
  readonly #pattern: string;
  #rest: string;

  constructor(pattern: string, flags: string) {
    this.flags = flags;
    this.#pattern = pattern;
    this.#rest = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gsu, (whole, quoted: string | undefined) =>
      quoted === undefined ? whole : quoted.replace(/./gsu, (character) => `\\x{${codeOf(character).toString(16)}}`),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** Whether what comes next matches `token`, which starts with `^`. */
  sees(token: RegExp): boolean {
    if (this.has('x')) this.#rest = this.#rest.replace(/^(?:[ \t-\r]|#.*)+/, '');
    return token.test(this.#rest);
  }

  take(token: RegExp): RegExpExecArray | undefined {
    if (!this.sees(token)) return undefined;
    const match = token.exec(this.#rest) as RegExpExecArray;
    this.#rest = this.#rest.slice(match[0].length);
    return match;
  }

  /** One character, plain or escaped, as its code point. */
  takeCharacter(): number {
    const plain = this.take(/^[^\\]/u);
    if (plain) return codeOf(plain[0]);
    const units = this.take(/^\\u([dD][89abAB]\w\w)\\u([dD][c-fC-F]\w\w)/)?.slice(1);
    if (units) return codeOf(String.fromCharCode(...units.map((unit) => Number.parseInt(unit, 16))));
    const hex = this.take(/^\\(?:x(\p{AHex}{2})|x\{(\p{AHex}+)\}|u(\p{AHex}{4}))/u);
    if (hex) {
      const code = Number.parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
      return code <= 0x10ffff ? code : this.malformed(`${hex[0]} is no character`);
    }
    const octal = this.take(/^\\0([0-3][0-7]{2}|[0-7]{1,2})/);
    if (octal) return Number.parseInt(octal[1], 8);
    const control = this.take(/^\\c(.)/su);
    if (control) return codeOf(control[1]) ^ 64;
    if (this.sees(/^\\N\{/)) this.unsupported('\\N{…}');
    const [, escaped] = this.take(/^\\(.)/su) ?? this.malformed('it ends too soon');
    if (!/[a-zA-Z\d]/.test(escaped)) return codeOf(escaped);
    return ESCAPED.get(escaped) ?? this.malformed(`\\${escaped} means nothing there`);
  }

  malformed(reason: string): never {
    throw new MalformedPattern(`${quote(this.#pattern)} is not a regular expression: ${printable(reason)}.`);
  }

  unsupported(what: string): never {
    throw new BadArgument(
      `${quote(this.#pattern)} uses ${printable(what)}, which is not supported. Spell it another way.`,
    );
  }
}

function codeOf(character: string): number {
  return character.codePointAt(0) as number;
}
