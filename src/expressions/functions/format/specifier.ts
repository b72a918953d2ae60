// The syntax of java.util.Formatter: %[position$][flags][width][.precision]conversion.
import { quote } from '../../../errors/quote.ts';
import { BadArgument } from '../overload.ts';

export interface Specifier {
  readonly text: string;
  /** Which argument it prints, from 0. */
  readonly position: number;
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  /** In lower case. After `t` comes the letter of a part of a time. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
}

const TOKEN = /[^%]+|%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([tT]?.)?/gs;
const MOST_CHARACTERS = 1_000_000;

/** The flags that each conversion takes, with `.` if it takes a precision. */
const ALLOWED = new Map(
  Object.entries({
    s: '-.',
    b: '-.',
    h: '-.',
    c: '-',
    t: '-',
    d: '-+ 0,(',
    o: '-#+ 0(',
    x: '-#+ 0(',
    e: '-#+ 0(.',
    f: '-#+ 0,(.',
    g: '-+ 0,(.',
    '%': '-',
    n: '',
  }),
);

export function partsOf(format: string): (string | Specifier)[] {
  let [next, position] = [0, -1];
  return [...format.matchAll(TOKEN)].map(([text, ordinal, allFlags, width = '0', precision, letters = '']) => {
    if (allFlags === undefined) return text;
    const [letter = '', timePart = ''] = letters;
    const conversion = 'DOFN'.includes(letter) ? letter : letter.toLowerCase();
    const takesArgument = conversion !== '%' && conversion !== 'n';
    if (takesArgument && !allFlags.includes('<')) position = ordinal ? Number(ordinal) - 1 : next++;
    const specifier: Specifier = {
      text,
      position,
      flags: allFlags.replace('<', ''),
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion: conversion + timePart,
      isUpperCase: conversion !== letter,
    };
    check(specifier);
    return takesArgument ? specifier : justified(conversion === 'n' ? '\n' : '%', specifier);
  });
}

function check(specifier: Specifier): void {
  const { flags, width, precision, conversion } = specifier;
  if (conversion === 'a') throw refusal(specifier, 'is not supported. Use %e');
  const allowed = ALLOWED.get(conversion[0]);
  if (allowed === undefined) throw refusal(specifier, 'is no conversion. For a percent sign, write %%');
  const misplaced = [...flags, ...(precision === undefined ? '' : '.')].find((flag) => !allowed.includes(flag));
  if (misplaced)
    throw refusal(specifier, `cannot have ${misplaced === '.' ? 'a precision' : `the flag "${misplaced}"`}`);
  if (/(.).*\1|\+.* | .*\+|-.*0|0.*-/.test(flags)) throw refusal(specifier, 'has flags that clash');
  if (conversion === 'n' && width > 0) throw refusal(specifier, 'cannot have a width');
  if (/[-0]/.test(flags) && width === 0) throw refusal(specifier, 'needs a width');
  if (Math.max(width, precision ?? 0) > MOST_CHARACTERS) throw refusal(specifier, 'is too wide');
}

export function justified(text: string, { flags, width }: Specifier): string {
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

export function refusal({ text }: Specifier, problem: string): BadArgument {
  return new BadArgument(`${quote(text)} ${problem}.`);
}
