import { type JsonReading, stepsOfPath } from '../../formats/json/options.ts';
import type { Input } from '../../io/input.ts';
import type { Split } from '../source.ts';
import type { Framing } from '../text/line-buffer.ts';
import { documentCutter } from './cut-documents.ts';
import { lineCutter } from './cut-lines.ts';
import type { Cutter } from './records.ts';

const MOST_LINES = 50;
/** An array of objects, a first line that ends with a bracket, or two objects side by side. */
const STARTS_AS_DOCUMENT = /^\s*(\[\s*[{\]]|([[{][^\r\n]*)?[[{][ \t]*[\r\n]\s*(["{]|$)|\{[^\r\n]*\}[ \t]*\{ *"[^"]*":)/;
const hint = 'If the records are an array within it, name that with the "path" option.';

/** How to find the records of a split. */
export interface Layout extends Framing {
  readonly cut: Cutter;
}

/** The head of live input grows, and the first answer must stand. */
const answers = new WeakMap<Input, boolean>();

export async function layoutOf({ input, start }: Omit<Split, 'end'>, reading: JsonReading): Promise<Layout> {
  if (start > 0 || (await hasLines(input, reading))) return { cut: lineCutter(reading.isPig ?? false), hint };
  return { cut: documentCutter(stepsOfPath(reading.path), input.name), endsAnywhere: true, hint };
}

/** Whether an input is JSON Lines, whatever it is called. Where its start does not tell, the format's name does. */
export async function hasLines(input: Input, { isPig, path, lines, expectsLines }: JsonReading): Promise<boolean> {
  if (stepsOfPath(path).length > 0) return false;
  if (isPig || lines !== undefined) return isPig || lines === true;
  let answer = answers.get(input);
  if (answer === undefined) {
    const text = new TextDecoder().decode(await input.head());
    answer = !STARTS_AS_DOCUMENT.test(text) && (expectsLines === true || isMostlyLines(text));
    answers.set(input, answer);
  }
  return answer;
}

export function isMostlyLines(text: string): boolean {
  const lines = text.split(/[\r\n]+/, MOST_LINES + 1).slice(0, -1);
  const others = lines.map((line) => line.trimEnd()).filter((line) => !line.startsWith('{') || !line.endsWith('}'));
  return 2 * others.length < lines.length && !others.some((line) => /^[[{]$/.test(line));
}
