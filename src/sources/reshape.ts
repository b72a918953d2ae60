import type { Field } from 'apache-arrow';
import { type Column, makeColumn, offsetsOf, validityOf } from '../columns/column.ts';
import { listColumn } from '../columns/lists.ts';
import { nullColumn } from '../columns/take.ts';
import { requireConversion } from '../expressions/coerce.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { elementOf, hasElements, membersOf } from '../schema/nested-fields.ts';
import { hasOnlyNulls } from '../schema/only-nulls.ts';
import { isScalar } from '../schema/pig-type.ts';

/** A column as one of a field that holds more: wider numbers, or further members. Members are matched by name. */
export function reshape(column: Column, from: Field, to: Field): Column {
  if (from === to) return column;
  if (hasOnlyNulls(from) && column.nullCount === column.length) return nullColumn(to, column.length);
  if (isScalar(kindOf(to))) return requireConversion(from, to)(column, { warn() {} });
  const validity = validityOf(column);
  if (hasElements(to.type)) {
    return listColumn(to, offsetsOf(column), reshape(column.children[0], elementOf(from), elementOf(to)), validity);
  }
  const positions = new Map(membersOf(from).map(({ name }, position) => [name, position]));
  const children = membersOf(to).map((member) => {
    const position = positions.get(member.name);
    if (position === undefined) return nullColumn(member, column.length);
    return reshape(column.children[position], membersOf(from)[position], member);
  });
  return makeColumn(to.type, column.length, { validity, children });
}
