import { cross } from '../naive/operators.ts';
import { aggregate, bag } from '../random/bags.ts';
import { need } from '../random/choices.ts';
import { value } from '../random/expressions.ts';
import { listOf } from '../random/keys.ts';
import { scopeOf } from '../random/scopes.ts';

// An item is `{code, columns, rowsOf(row)}`. It has `multiplies` if those can be any number of rows, and `losesOrder`
// if they come in no particular order.

function single({ newName }, { code, type, of }) {
  const name = newName();
  return { code: `{ ${name}: ${code} }`, columns: [{ name, type }], rowsOf: (row) => [[of(row)]] };
}

function tupleOf(scope) {
  const members = scope.choose.several(2, () => ({ ...value(scope), name: scope.newName() }));
  return {
    code: `fn.TOTUPLE(${members.map(({ name, code }) => `${code}.as('${name}')`).join(', ')})`,
    type: { tuple: members.map(({ name, type }) => ({ name, type })) },
    of: (row) => members.map(({ of }) => of(row)),
  };
}

function flattened(scope, { code, type, of }) {
  need(!type.isOpen);
  const members = type.bag ??
    type.tuple ?? [
      { name: 'key', type: 'chararray' },
      { name: 'value', type: type.map },
    ];
  const prefix = scope.newName();
  function rowsOf(row) {
    const nested = of(row);
    if (nested === null) return [members.map(() => null)];
    return type.tuple ? [nested] : [...nested];
  }
  // The fields of a row without a schema have no names to put a prefix on.
  const isRenamed = members[0].name.startsWith('$') || scope.choose.oneIn(3);
  const columns = members.map(({ name, type }) => ({ name: isRenamed ? scope.newName() : `${prefix}::${name}`, type }));
  const names = columns.map(({ name }) => `'${name}'`).join(', ');
  return {
    code: isRenamed ? `flatten(${code}).as(${names})` : `flatten(${code}, { prefix: '${prefix}' })`,
    columns,
    rowsOf,
    multiplies: !type.tuple,
    losesOrder: !type.tuple && !type.isOrdered,
  };
}

function item(scope) {
  const { choose, fields } = scope;
  const column = () => single(scope, choose.of(fields));
  const computed = () => single(scope, value(scope));
  return choose.oneOf(
    column,
    () => single(scope, bag(scope, 2)),
    () => flattened(scope, bag(scope, choose.below(3))),
    computed,
    () => flattened(scope, choose.of(fields.filter(({ type }) => type.tuple || type.map))),
    column,
    computed,
    () => single(scope, tupleOf(scope)),
  );
}

function generating(context, input, items) {
  const rows = context.atMost(input.rows, (row) => cross(items.map(({ rowsOf }) => rowsOf(row))));
  const keepsOrder =
    !items.some(({ losesOrder }) => losesOrder) && items.filter(({ multiplies }) => multiplies).length < 2;
  return {
    code: `${input.code}.foreach((r) => [${listOf(items)}])`,
    columns: items.flatMap(({ columns }) => columns),
    rows,
    isOrdered: input.isOrdered && keepsOrder,
  };
}

export function foreach(context, input) {
  const scope = scopeOf(context, input);
  return generating(
    context,
    input,
    context.choose.several(4, () => item(scope)),
  );
}

/** The usual use of a group: its key and some aggregates or small bags, which the optimizer can get without the bags. */
export function summary(context, input) {
  const scope = scopeOf(context, input);
  const measure = () => (context.choose.oneIn(5) ? flattened(scope, bag(scope, 1)) : single(scope, aggregate(scope)));
  return generating(context, input, [single(scope, scope.fields[0]), ...context.choose.several(3, measure)]);
}

export function extend(context, input) {
  need(!input.isOpen);
  const { code, type, of } = value(scopeOf(context, input));
  const replaced = context.choose.of([undefined, ...input.columns.filter(({ name }) => !name.includes(':'))]);
  const name = replaced?.name ?? context.newName();
  const position = replaced ? input.columns.indexOf(replaced) : input.columns.length;
  return {
    ...input,
    code: `${input.code}.extend((r) => ({ ${name}: ${code} }))`,
    columns: input.columns.toSpliced(position, 1, { name, type }),
    rows: input.rows.map((row) => row.toSpliced(position, 1, of(row))),
  };
}

/** The given fields of a relation, under other names. */
export function projecting(input, fields) {
  return {
    code: `${input.code}.foreach((r) => ({ ${fields.map(({ name, code }) => `${name}: ${code}`).join(', ')} }))`,
    columns: fields.map(({ name, type }) => ({ name, type })),
    rows: input.rows.map((row) => fields.map(({ of }) => of(row))),
    isOrdered: input.isOrdered,
  };
}
