// The spellings that the kernels leave.

import type { Value } from '../../columns/datum.ts';
import { fitsDouble, readWholeNumber } from '../../formats/text/exact-numbers.ts';
import { readDatetime } from '../../formats/text/read-datetime.ts';
import { readValue } from '../../formats/text/read-value.ts';
import { DAY, MINUTE } from '../../formats/text/time-zone.ts';
import type { Kind } from '../../schema/pig-type.ts';
import type { PatternReader } from '../text/date-format.ts';
import type { ValueProblem } from '../text/text-format.ts';
import { DECIMALS, isTime, type TimeKind } from './inferred-kinds.ts';
import { readBoolean } from './spellings/booleans.ts';
import { decimalsOf } from './spellings/dates.ts';
import { hasLeadingZero } from './spellings/numbers.ts';
import { datesIn, hasTime, numbersIn, type Spelling } from './spellings/spelling.ts';

export interface CellRules {
  readonly kind: Kind | TimeKind;
  readonly spelling: Spelling;
  /** If so, a value that the type would change is refused. */
  readonly isInferred: boolean;
  readonly byPattern: PatternReader | undefined;
}

/** Null for a text that is no such value, or that is ambiguous. */
export function readCell(text: string, rules: CellRules): Value {
  const { kind, spelling, isInferred } = rules;
  if (kind === 'boolean') return readBoolean(text, rules) ?? null;
  if (kind === 'date') return readDay(text, rules);
  if (isTime(kind)) return isInferred && isTooFine(text, kind) ? null : readDate(text, rules);
  const [number, other] = numbersIn(text, spelling);
  if (number === undefined || other !== undefined || (isInferred && hasLeadingZero(number))) return null;
  if (kind === 'int' || kind === 'long' || kind === 'biginteger') return readWholeNumber(number, kind);
  return isInferred && kind === 'double' && !fitsDouble(number) ? null : readValue(number, kind);
}

function readDate(text: string, { spelling, isInferred, byPattern }: CellRules): Value {
  const dates = datesIn(text, spelling, byPattern);
  if (dates.length > 1) return null;
  // Pig's rarer spellings, such as 2024-W10; but 14-03-26 is not in the year 14.
  return dates[0] ?? (!isInferred && /^[+-]|^\d{4}/.test(text) ? readDatetime(text) : null);
}

function isTooFine(time: string, kind: TimeKind): boolean {
  return /[1-9]/.test(decimalsOf(time).slice(DECIMALS[kind]));
}

/** Midnight in UTC, as Arrow has a date. A day may start an hour late where the clocks go forward. */
function readDay(text: string, { spelling, byPattern }: CellRules): Value {
  const [date, other] = datesIn(text, spelling, byPattern);
  if (!date || other || hasTime(text, byPattern)) return null;
  return new Date(Math.round((date.getTime() + date.offsetMinutes * MINUTE) / DAY) * DAY);
}

/** Why `readCell` gave a null, and what to do about it. */
export function problemOf(text: string, { kind, spelling, isInferred, byPattern }: CellRules): ValueProblem {
  const isDate = isTime(kind);
  const dates = isDate ? datesIn(text, spelling, byPattern) : [];
  if (dates.length > 1) {
    const remedy = 'Say which in the "dateFormat" option: dd/MM/yyyy or MM/dd/yyyy.';
    return { words: `may have the day or the month first. ${remedy}`, stops: true };
  }
  const numbers = isDate || kind === 'boolean' ? [] : numbersIn(text, spelling);
  if (numbers.length > 1) {
    const remedy = 'Give the decimal mark, a point or a comma, in the "decimal" option.';
    return { words: `may be ${numbers.join(' or ')}. ${remedy}`, stops: true };
  }
  if (dates.length > 0) {
    const remedy = `Give it the type ${isTooFine(text, 'datetime') ? 'chararray' : 'datetime'} in the "types" option.`;
    return { words: `is more precise than the first rows made the column. ${remedy}`, stops: true };
  }
  const misfit = `is not ${kind === 'int' ? 'an' : 'a'} ${isDate && kind !== 'date' ? 'datetime' : kind}`;
  if (isInferred) {
    const remedy = `Give it the type ${widerKind(numbers[0])} in the "types" option`;
    const orNull = numbers.length > 0 ? '' : ', or name a marker of nulls in the "null" option';
    return { words: `${misfit}, as the first rows made the column. ${remedy}${orNull}.`, stops: true };
  }
  if (isDate) return { words: `${misfit}. A pattern goes in the "dateFormat" option.`, stops: false };
  const hasOtherMark = kind !== 'boolean' && numbers.length === 0 && numbersIn(text, {}).length > 0;
  return { words: hasOtherMark ? `${misfit} by this decimal mark. See the "decimal" option.` : misfit, stops: false };
}

function widerKind(number: string | undefined): Kind {
  if (number === undefined || hasLeadingZero(number)) return 'chararray';
  return fitsDouble(number) ? 'double' : 'bigdecimal';
}
