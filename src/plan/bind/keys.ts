import type { Field } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import type { SourceSpan } from '../../errors/source-span.ts';
import type { Expression } from '../../expressions/expression.ts';
import { columnOf } from '../../expressions/resolve/column-of.ts';
import type { Scope } from '../../expressions/resolve/scope.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { commonField } from '../../schema/common-field.ts';
import { haveSameLayout } from '../../schema/nested-fields.ts';
import type { BoundInput } from './input.ts';

/** Gives the resolved keys of all the inputs one layout, so that equal values are equal keys. */
export function alignKeys(
  keys: readonly (readonly Expression[])[],
  inputs: readonly BoundInput[],
  at: SourceSpan | undefined,
): Expression[][] {
  const counts = keys.map(({ length }) => length);
  if (counts.includes(0)) throw new PigpipeError('INVALID_ARGUMENT', 'each input needs at least one key.', { at });
  if (counts.some((count) => count !== counts[0])) {
    const message = `the inputs need the same number of keys, but have ${counts.join(' and ')}.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at });
  }
  const fields = keys.map((side, input) => side.map((key) => keyField(key, inputs[input].scope)));
  const common = fields.reduce((sofar, side, input) =>
    side.map((field, index) => commonField(sofar[index], field) ?? refuse(sofar[index], field, keys[input][index].at)),
  );
  return keys.map((side, input) => side.map((key, index) => coerced(key, fields[input][index], common[index])));
}

export function keyField(key: Expression, scope: Scope): Field {
  const { field } = columnOf(key, scope);
  const kind = kindOf(field);
  if (kind !== 'bag' && kind !== 'map') return field;
  throw new PigpipeError('TYPE_MISMATCH', `a ${kind} cannot be a key. Use a value from it.`, { at: key.at });
}

export function coerced(value: Expression, from: Field, field: Field): Expression {
  return haveSameLayout(from, field) ? value : { kind: 'coerce', field, operands: [value], at: value.at };
}

function refuse(left: Field, right: Field, at: SourceSpan | undefined): never {
  const message = `keys of type ${kindOf(left)} and ${kindOf(right)} never match. Cast one to the other's type.`;
  throw new PigpipeError('TYPE_MISMATCH', message, { at });
}
