// An interval of several units is a tuple. In Arrow its members lie side by side, as words.
import { type Field, type Interval, IntervalUnit } from 'apache-arrow';
import { scalarField } from '../../schema/arrow-fields.ts';
import { membersOf, tupleField } from '../../schema/nested-fields.ts';
import { type Column, makeColumn, validityOf } from '../column.ts';

/** The first word of each member, by unit. */
const PLACES: Record<number, Record<string, number>> = {
  [IntervalUnit.DAY_TIME]: { days: 0, milliseconds: 1 },
  [IntervalUnit.MONTH_DAY_NANO]: { months: 0, days: 1, nanoseconds: 2 },
};

const wordsOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Int32Array =>
  new Int32Array(buffer, byteOffset, byteLength >> 2);

export function intervalField({ unit }: Interval): Field {
  if (unit === IntervalUnit.YEAR_MONTH) return scalarField('int');
  return tupleField(
    Object.keys(PLACES[unit]).map((name) => scalarField(name === 'nanoseconds' ? 'long' : 'int', name)),
  );
}

export function importIntervals({ type, values, length, stride }: Column, field: Field, validity?: Uint8Array): Column {
  const words = wordsOf(values);
  const children = membersOf(field).map((member) => {
    const target = new member.type.ArrayType(length);
    const [own, width, place] = [
      wordsOf(target),
      target.BYTES_PER_ELEMENT >> 2,
      PLACES[(type as Interval).unit][member.name],
    ];
    for (let at = 0; at < own.length; at++) own[at] = words[Math.floor(at / width) * stride + place + (at % width)];
    return makeColumn(member.type, length, { validity, values: target });
  });
  return makeColumn(field.type, length, { validity, children });
}

export function exportIntervals(tuples: Column, type: Interval): Column {
  const stride = 2 * type.unit;
  const values = new Int32Array(stride * tuples.length);
  Object.values(PLACES[type.unit]).forEach((place, index) => {
    const member = tuples.children[index].values;
    const [own, width] = [wordsOf(member), member.BYTES_PER_ELEMENT >> 2];
    for (let at = 0; at < own.length; at++) values[Math.floor(at / width) * stride + place + (at % width)] = own[at];
  });
  return makeColumn(type, tuples.length, { validity: validityOf(tuples), values });
}
