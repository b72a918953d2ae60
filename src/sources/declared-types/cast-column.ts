import type { Field } from 'apache-arrow';
import { type Column, isValid } from '../../columns/column.ts';
import { sequence } from '../../columns/lists.ts';
import { numberTypeOf } from '../../columns/number-type.ts';
import { slice } from '../../columns/slice.ts';
import { toValues } from '../../columns/values.ts';
import type { WarningKind } from '../../errors/warnings.ts';
import { planDeclaration } from '../../expressions/cast.ts';
import { requireConversion } from '../../expressions/coerce.ts';
import { within } from '../../expressions/conversion.ts';
import { nullUnless } from '../../expressions/tuple-columns.ts';
import { readWholeNumber } from '../../formats/text/exact-numbers.ts';
import { kindOf, nameOf } from '../../schema/arrow-fields.ts';
import { isNumeric, type PigType } from '../../schema/pig-type.ts';
import type { RecordProblem } from '../source.ts';

export type Report = (kind: WarningKind, describe: () => RecordProblem) => void;
export type CastColumn = (column: Column, warn: Report) => Column;

/** Casts as AS does. But with `isExact`, a number that a whole type would cut or wrap round fails, as it does in CSV. */
export function columnCast(from: Field, type: PigType, isExact: boolean): CastColumn {
  const { field: to, convert } = planDeclaration(from, type);
  const [name, { kind }] = [nameOf(from), type];
  const cast: CastColumn = (column, warn) => convert(column, { warn, name });
  if (!isExact || !isNumeric(kindOf(from)) || (kind !== 'int' && kind !== 'long' && kind !== 'biginteger')) return cast;
  const hasFixedWidths = [kindOf(from), kind].every((each) => numberTypeOf(each) !== undefined);
  const castBack = hasFixedWidths && requireConversion(to, from);
  return (column, warn) => {
    const whole = cast(column, warn);
    if (castBack && bytesOf(castBack(whole, { warn })).equals(bytesOf(column))) return whole;
    const numbers = toValues(column, from);
    return nullUnless(whole, (row) => {
      if (numbers[row] === null || readWholeNumber(String(numbers[row]), kind) !== null) return true;
      const message = `${numbers[row]}${within(name)} is not ${kind === 'int' ? 'an' : 'a'} ${kind}`;
      warn('failed-cast', () => ({ message }));
      return false;
    });
  };
}

/** Casts a column, and adds to `reasons` the rows that it warns of. A cast does not say which, so those are cast again. */
export function castAndCheck(cast: CastColumn, column: Column, reasons: Map<number, string>): Column {
  let warningCount = 0;
  const result = cast(column, () => warningCount++);
  if (warningCount === 0) return result;
  const rows = sequence(column.length);
  const nulled = rows.filter((row) => isValid(column, row) && !isValid(result, row));
  for (const row of nulled.length === warningCount && !column.type.children ? nulled : rows) {
    cast(slice(column, row, 1), (_kind, describe) => reasons.has(row) || reasons.set(row, describe().message));
  }
  return result;
}

function bytesOf({ values, length }: Column): Buffer {
  return Buffer.from(values.buffer, values.byteOffset, length * values.BYTES_PER_ELEMENT);
}
