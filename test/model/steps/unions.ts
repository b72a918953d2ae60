import { commonType, isScalar, widen } from '../naive/values.ts';
import { need } from '../random/choices.ts';
import { value } from '../random/expressions.ts';
import { listOf } from '../random/keys.ts';
import { scopeOf } from '../random/scopes.ts';
import { projecting } from './foreach.ts';
import { withoutSchema } from './joins.ts';

const codeOf = ([first, ...others], options = '') => `${first.code}.union([${listOf(others)}]${options})`;

/** Relations that come from the same one with its columns unchanged, as the branches of a split do. */
export function reunion({ choose, relations }, first) {
  const inputs = [
    first,
    ...choose.several(2, () => choose.of(relations.filter(({ columns }) => columns === first.columns))),
  ];
  return { ...first, code: codeOf(inputs), rows: inputs.flatMap(({ rows }) => rows), isOrdered: false };
}

/** Rows of different widths, which lose their schema. */
export function raggedUnion({ choose, relations }, first) {
  const second = choose.of(relations);
  need(first.isOpen || second.isOpen || first.columns.length !== second.columns.length);
  return { ...withoutSchema([first, second]), code: codeOf([first, second]), rows: [...first.rows, ...second.rows] };
}

/** Projects each input to columns whose types meet. By name, the later ones have them in another order, or not at all. */
export function union(context, first) {
  const { choose, newName, relations } = context;
  const byName = choose.oneIn(2);
  const leading = choose.several(3, () => ({ ...value(scopeOf(context, first)), name: newName() }));
  const others = choose.several(2, () => {
    const input = choose.of(relations);
    const field = (name, accepts) => ({ ...value(scopeOf(context, input), accepts), name });
    const matching = (byName ? choose.some(3, leading) : leading).map(({ name, type }) =>
      field(name, (other) => commonType(type, other)),
    );
    return projecting(input, byName && choose.oneIn(2) ? [field(newName(), isScalar), ...matching] : matching);
  });
  const inputs = [projecting(first, leading), ...others];
  const types = new Map();
  for (const { name, type } of inputs.flatMap(({ columns }) => columns))
    types.set(name, commonType(type, types.get(name) ?? type));
  const columns = [...types].map(([name, type]) => ({ name, type }));
  const rows = inputs.flatMap((input) => {
    const positions = columns.map(({ name }) => input.columns.findIndex((column) => column.name === name));
    return input.rows.map((row) => columns.map(({ type }, index) => widen(row[positions[index]] ?? null, type)));
  });
  return { code: codeOf(inputs, byName ? ', { byName: true }' : ''), columns, rows };
}
