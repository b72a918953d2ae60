import { isScalar } from '../naive/values.ts';
import { aggregate } from './bags.ts';
import { need } from './choices.ts';
import { fieldsOf } from './expressions.ts';

/** What an expression on the rows of a relation, which are `r`, can read. */
export function scopeOf(context, { columns, rows }) {
  const { choose, newName } = context;
  const others = [aggregate, aggregate, aggregate, () => need(choose.oneIn(3)) && scalar(context)];
  return { choose, newName, rows, fields: fieldsOf('r', columns), others };
}

/** A field of an earlier relation that has one row at most, or an aggregate over any. Without a row it is null. */
function scalar({ choose, newName, relations }) {
  const { code, columns, rows, isOrdered, isOpen } = choose.of(relations);
  if (rows.length <= 1 && !isOpen) {
    const { name, type, of } = choose.of(fieldsOf('', columns).filter(({ type }) => isScalar(type)));
    return { code: `${code}.scalar('${name}')`, type, of: () => of(rows[0] ?? []) };
  }
  const fields = fieldsOf('r', [{ name: 'rows', type: { bag: columns, isOrdered, isOpen } }]);
  const total = aggregate({ choose, newName, fields, rows: [[rows]] });
  const result = rows.length > 0 ? total.of([rows]) : null;
  return {
    code: `${code}.groupAll().foreach((r) => ({ total: ${total.code} })).scalar('total')`,
    type: total.type,
    of: () => result,
  };
}
