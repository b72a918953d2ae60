import * as naive from '../naive/operators.ts';
import { isScalar } from '../naive/values.ts';
import { need } from '../random/choices.ts';
import { fieldsOf } from '../random/expressions.ts';
import { key, listOf, matchingKeys } from '../random/keys.ts';
import { scopeOf } from '../random/scopes.ts';
import { projecting } from './foreach.ts';
import { inKeyOrder } from './groups.ts';

/** For each type, the sides that are padded with nulls where they have no match. */
const PADDED_SIDES = { inner: [], left: [1], right: [0], full: [0, 1] };

/** Rows that have lost their schema hold values of any type, which the model can print but not read. */
export function withoutSchema(inputs) {
  need(inputs.every(({ columns }) => columns.every(({ type }) => isScalar(type))));
  return { columns: [], isOpen: true };
}

/** The columns of the inputs end to end, and the `prefixes` option that keeps their names apart. */
function sideBySide({ newName }, inputs) {
  const prefixes = inputs.map(() => newName());
  const option = `prefixes: ${JSON.stringify(prefixes)}`;
  if (inputs.some(({ isOpen }) => isOpen)) return { option, layout: withoutSchema(inputs) };
  const columns = inputs.flatMap((input, side) =>
    input.columns.map(({ name, type }) => ({ name: `${prefixes[side]}::${name}`, type })),
  );
  return { option, layout: { columns } };
}

function paddedFor(type, inputs, keyed) {
  return inputs.map(({ rows, columns, isOpen }, side) => {
    const isPadded = PADDED_SIDES[type]?.includes(side);
    need(!(isPadded && isOpen));
    return { rows, keyOf: keyed[side].keyOf, padding: isPadded && columns.map(() => null) };
  });
}

export function join(context, first) {
  const { choose, relations } = context;
  const type = choose.of(['inner', 'left', 'right', 'full', 'semi', 'anti', 'inner']);
  const using = choose.of([
    undefined,
    'merge',
    ...(type === 'right' || type === 'full' ? [] : ['replicated']),
    undefined,
  ]);
  const given = [first, ...choose.several(type === 'inner' ? 2 : 1, () => choose.of(relations))];
  const { types, sides: keyed } = matchingKeys(given.map((input) => scopeOf(context, input)));
  const inputs = given.map((input, side) => (using === 'merge' ? inKeyOrder(input, keyed[side], types) : input));
  const sides = paddedFor(type, inputs, keyed);
  const by = keyed.map(({ keys }) => `(r) => [${listOf(keys)}]`).join(', ');
  const options = `by: [${by}], type: '${type}'${using ? `, using: '${using}'` : ''}`;
  const codeWith = (all) => `${inputs[0].code}.join([${listOf(inputs.slice(1))}], { ${all} })`;
  if (type === 'semi' || type === 'anti') {
    return {
      ...first,
      code: codeWith(options),
      rows: naive.semiJoin(sides, { isAnti: type === 'anti' }),
      isOrdered: false,
    };
  }
  const { option, layout } = sideBySide(context, inputs);
  return { ...layout, code: codeWith(`${options}, ${option}`), rows: context.atMost([sides], naive.join) };
}

/** A join `on` a column that both sides have, which comes out once. */
export function joinOnName(context, first) {
  const { choose, newName, relations } = context;
  const [name, type] = [newName(), choose.of(Object.keys(PADDED_SIDES))];
  const given = [first, choose.of(relations)];
  const leading = key(scopeOf(context, first));
  const keys = [leading, key(scopeOf(context, given[1]), (other) => other === leading.type)];
  const [left, right] = given.map((input, side) => {
    const others = choose.some(2, fieldsOf('r', input.columns)).map((field) => ({ ...field, name: newName() }));
    return projecting(input, [{ ...keys[side], name }, ...others]);
  });
  const byFirst = { keyOf: (row) => [row[0]] };
  const width = left.columns.length;
  return {
    code: `${left.code}.join(${right.code}, { on: '${name}', type: '${type}' })`,
    columns: [...left.columns, ...right.columns.slice(1)],
    rows: context
      .atMost([paddedFor(type, [left, right], [byFirst, byFirst])], naive.join)
      .map((row) => row.with(0, row[0] ?? row[width]).toSpliced(width, 1)),
  };
}

export function cross(context, first) {
  const inputs = [first, ...context.choose.several(2, () => context.choose.of(context.relations))];
  const { option, layout } = sideBySide(context, inputs);
  return {
    ...layout,
    code: `${first.code}.cross([${listOf(inputs.slice(1))}], { ${option} })`,
    rows: context.atMost([inputs.map(({ rows }) => rows)], naive.cross),
  };
}
