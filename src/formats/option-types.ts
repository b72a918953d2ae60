// What a format's options may be. Every type also has a spelling as text, for scripts and flags.
import { encodingNamed } from '../io/encoding.ts';

export interface OptionType<Value = unknown> {
  /** For a message: "header is …". */
  readonly expected: string;
  /** Takes the value itself or its text. Undefined if it is neither. */
  read(given: unknown): Value | undefined;
}

/** A format's declaration of its options, which the compiler keeps in step with their interface. */
export type OptionTypes<Options = Record<string, unknown>> = {
  readonly [Name in keyof Options]-?: OptionType<NonNullable<Options[Name]>>;
};

export const TEXT: OptionType<string> = {
  expected: 'text',
  read: (given) => (typeof given === 'string' ? given : undefined),
};

export const FLAG: OptionType<boolean> = {
  expected: 'true or false',
  read: (given) => [true, false].find((flag) => given === flag || given === String(flag)),
};

export const ENCODING: OptionType<string> = {
  expected: "an encoding's name on the web, such as 'windows-1252', 'utf-16le' or 'shift_jis'",
  read: (given) => (typeof given === 'string' ? encodingNamed(given) : undefined),
};

/** As text, `id:long, day:datetime`, as after AS. */
export const COLUMN_TYPES: OptionType<string | Readonly<Record<string, string>>> = {
  expected: "text such as 'zip:chararray, price:double', or an object such as { zip: 'chararray' }",
  read(given) {
    if (typeof given !== 'string') return typesByName(given);
    return given.startsWith('{') ? typesByName(parsedJson(given)) : given;
  },
};

export function wholeNumber(least: number): OptionType<number> {
  return {
    expected: `a whole number from ${least} up`,
    read(given) {
      const number = typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : given;
      return typeof number === 'number' && Number.isSafeInteger(number) && number >= least ? number : undefined;
    },
  };
}

export function oneOf<const Choice extends string>(...choices: Choice[]): OptionType<Choice> {
  const spelled = choices.map((choice) => `'${choice}'`);
  return {
    expected: [spelled.slice(0, -1).join(', '), spelled.at(-1)].filter(Boolean).join(' or '),
    read: (given) => choices.find((choice) => choice === given),
  };
}

export function either<First, Second>(
  first: OptionType<First>,
  second: OptionType<Second>,
): OptionType<First | Second> {
  return {
    expected: `${first.expected}; or ${second.expected}`,
    read: (given) => first.read(given) ?? second.read(given),
  };
}

/** The text that an option's type reads as the same value. */
export function optionText(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function typesByName(given: unknown): Record<string, string> | undefined {
  if (Object.prototype.toString.call(given) !== '[object Object]') return undefined;
  const entries = Object.entries(given as object);
  return entries.every(([, type]) => typeof type === 'string') ? Object.fromEntries(entries) : undefined;
}

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
