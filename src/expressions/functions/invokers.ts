// Pig's invokers call a Java method that DEFINE names. Without a JVM, they know the few that scripts lean on.
import { didYouMean } from '../../errors/did-you-mean.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { excerpt, quote } from '../../errors/quote.ts';
import type { ScalarKind } from '../../schema/pig-type.ts';
import { castTo } from '../cast.ts';
import type { BuiltIn } from './declaration.ts';
import { BadArgument, type Overload, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';

function decodeUrl(text: string, charset = 'UTF-8'): string {
  if (/%(?!\p{AHex}{2})/u.test(text))
    throw new BadArgument(`${excerpt(Buffer.from(text))} has a % that escapes nothing.`);
  const encoding = encodingOf(charset);
  return text
    .replaceAll('+', ' ')
    .replace(/(?:%..)+/g, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString(encoding));
}

function encodeUrl(text: string, charset = 'UTF-8'): string {
  const encoding = encodingOf(charset);
  const escaped = (run: string): string => {
    const bytes = Buffer.from(encoding === 'utf8' ? run : run.replace(/[^\0-\xff]/gu, '?'), encoding);
    return bytes.toString('hex').toUpperCase().replace(/../g, '%$&');
  };
  return text.replace(/[^\w.* -]+/g, escaped).replaceAll(' ', '+');
}

function encodingOf(charset: string): 'utf8' | 'latin1' {
  if (/^utf-?8$/i.test(charset)) return 'utf8';
  if (/^iso-8859-1$/i.test(charset)) return 'latin1';
  throw new BadArgument(`the charset ${quote(charset)} is not supported. Use UTF-8 or ISO-8859-1.`);
}

function parseWhole(text: string, radix: number, bits: number): bigint {
  const digits = [...text.replace(/^[+-]/, '')].map((digit) => Number.parseInt(digit, radix));
  if (digits.length > 0 && !digits.some(Number.isNaN)) {
    const magnitude = digits.reduce((value, digit) => value * BigInt(radix) + BigInt(digit), 0n);
    const value = text.startsWith('-') ? -magnitude : magnitude;
    if (BigInt.asIntN(bits, value) === value) return value;
  }
  throw new BadArgument(`${excerpt(Buffer.from(text))} is no whole number of ${bits} bits in base ${radix}.`);
}

const ofUrl = (code: typeof decodeUrl): Overload[] => [
  overload(['chararray'], 'chararray', code),
  overload(['chararray', 'chararray'], 'chararray', code),
];
const parsing = (bits: number): Overload[] => [
  overload(['chararray'], 'long', (text) => parseWhole(text, 10, bits)),
  overload(['chararray', 'int'], 'long', (text, radix) => parseWhole(text, radix, bits)),
];
const printing = (bits: number, radix: number): Overload[] => [
  overload(['long'], 'chararray', (value) => BigInt.asUintN(bits, value).toString(radix)),
];
const ofDoubles = (compute: (left: number, right: number) => number): Overload =>
  overload(['double', 'double'], 'double', compute);

export const JAVA_METHODS: Record<string, () => Overload[]> = {
  'java.net.URLDecoder.decode': () => ofUrl(decodeUrl),
  'java.net.URLEncoder.encode': () => ofUrl(encodeUrl),
  'java.lang.Integer.parseInt': () => parsing(32),
  'java.lang.Integer.valueOf': () => parsing(32),
  'java.lang.Integer.toBinaryString': () => printing(32, 2),
  'java.lang.Integer.toHexString': () => printing(32, 16),
  'java.lang.Long.parseLong': () => parsing(64),
  'java.lang.Long.valueOf': () => parsing(64),
  'java.lang.Long.toBinaryString': () => printing(64, 2),
  'java.lang.Long.toHexString': () => printing(64, 16),
  'java.lang.Math.atan2': () => [ofDoubles(Math.atan2)],
  'java.lang.Math.hypot': () => [ofDoubles(Math.hypot)],
  'java.lang.Math.pow': () => [ofDoubles(Math.pow)],
};

function invoker<Result extends ScalarKind>(
  result: Result,
): BuiltIn<readonly [{ readonly parameters: readonly []; readonly rest: 'any'; readonly result: Result }]> {
  return {
    summary: 'Calls the Java method that DEFINE names, if it is one of those below.',
    signatures: [{ parameters: [], rest: 'any', result }],
    compile(operands, call) {
      const [method = ''] = call.settings ?? [];
      if (!Object.hasOwn(JAVA_METHODS, method)) {
        const others = didYouMean(method, Object.keys(JAVA_METHODS));
        const message = `${call.name} cannot call the Java method ${quote(method)}.${others} Or supply it in JavaScript: REGISTER './udfs.js' AS my;`;
        throw new PigpipeError('UNSUPPORTED', message, { at: call.at });
      }
      return castTo(overloaded(method, ...JAVA_METHODS[method]()).compile(operands, call), result, call.at);
    },
  };
}

export const INVOKER_FUNCTIONS = {
  InvokeForInt: invoker('int'),
  InvokeForLong: invoker('long'),
  InvokeForFloat: invoker('float'),
  InvokeForDouble: invoker('double'),
  InvokeForString: invoker('chararray'),
};
