import { commonType, isScalar, widen } from '../naive/values.ts';
import { need } from './choices.ts';
import { value } from './expressions.ts';

const scalarFields = ({ fields }) => fields.filter(({ name, type }) => name && isScalar(type));

/** Mostly columns, and now and then something computed. */
export function key(scope, accepts = isScalar) {
  const column = () => scope.choose.of(scalarFields(scope).filter(({ type }) => accepts(type)));
  return scope.choose.oneOf(column, column, column, () => value(scope, accepts, 1));
}

/** Keys for a sort, as `{code, of, isDescending}`. With `breaksTies`, every column follows them. */
export function sortKeys(scope, variable, { breaksTies }) {
  const keys = [...scope.choose.several(2, () => key(scope)), ...(breaksTies ? scalarFields(scope) : [])];
  return keys.map(({ name, code, of }) => {
    const isDescending = scope.choose.oneIn(3);
    const written = name ? `'${name}'` : `(${variable}) => ${code}`;
    return { code: isDescending ? `[${written}, 'desc']` : written, of, isDescending };
  });
}

export const listOf = (items) => items.map(({ code }) => code).join(', ');

/** Keys for each scope that can be matched with the others': `{types, sides: [{keys, keyOf(row)}]}`. */
export function matchingKeys([first, ...others]) {
  const columns = first.choose.several(2, () => {
    const leading = key(first);
    return [leading, ...others.map((scope) => key(scope, (type) => commonType(type, leading.type)))];
  });
  const types = columns.map((keys) => keys.map(({ type }) => type).reduce(commonType));
  const sides = [first, ...others].map((_, side) => {
    const keys = columns.map((column) => column[side]);
    need(new Set(keys.map(({ code }) => code)).size === keys.length);
    return { keys, keyOf: (row) => keys.map(({ of }, index) => widen(of(row), types[index])) };
  });
  return { types, sides };
}
