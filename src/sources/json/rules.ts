import { isUtf8 } from 'node:buffer';
import type { Field } from 'apache-arrow';
import type { Column } from '../../columns/column.ts';
import { excerpt, printable, quote } from '../../errors/quote.ts';
import { ENCODING_ADVICE } from '../../io/encoding.ts';
import { JSON_ESCAPED, JSON_STRING } from '../../kernels/constants.ts';
import { typeOf } from '../../schema/declared-fields.ts';
import { printType } from '../../schema/schema-text.ts';
import type { ReportProblem } from '../text/text-format.ts';
import { type Tape, type Token, type Tokens, viewOf } from './tape.ts';

const MOST_NAMED_KEYS = 10;

/** How the values of one column are read. */
export interface Rules {
  /** Pig cuts off a fraction, and takes no string for a number. */
  readonly isPig: boolean;
  /** The user did not ask for the type, so nothing may be bent to fit it. */
  readonly isInferred: boolean;
  /** Names the values in messages. */
  readonly path: string;
}

export type ColumnReader = (values: Tokens, report: ReportProblem) => Column;

/** Reports a value that a field cannot hold. */
export function misfitReporter(
  values: Tokens,
  field: Field,
  { path, isInferred }: Rules,
  report: ReportProblem,
): (index: number) => void {
  const describe = (token: Token): string => {
    const isString = [JSON_STRING, JSON_ESCAPED].includes(values.tape.kindOf(token));
    const subject = `${isString ? 'the string ' : ''}${excerpt(values.tape.bytesOf(token))} in ${printable(path)}`;
    const remedy =
      ', which was inferred from the first records. Give its column a type that holds it with the "types" option.';
    return `${subject} does not fit the type ${printable(printType(typeOf(field)))}${isInferred ? remedy : ''}`;
  };
  return (index) => report('failed-cast', index, () => describe(viewOf(values)[index]), isInferred);
}

export function describeLateKeys(tape: Tape, keys: readonly Token[], prefix: string): string {
  const garbled = keys.map((key) => tape.bytesOf(key)).find((bytes) => !isUtf8(bytes));
  if (garbled) return `the key ${excerpt(garbled)} is not UTF-8, and was left out. ${ENCODING_ADVICE}.`;
  const names = keys.slice(0, MOST_NAMED_KEYS).map((key) => quote(prefix + tape.stringOf(key)));
  const list = `${names.join(', ')}${keys.length > names.length ? ', …' : ''}`;
  const subject = keys.length > 1 ? `the keys ${list} were` : `the key ${list} was`;
  return `${subject} not in the first records. To keep such a key, name it with the "types" option.`;
}
