import type { Field } from 'apache-arrow';
import { type Column, makeColumn, offsetsOf, validityOf } from '../columns/column.ts';
import { listColumn } from '../columns/lists.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { kindOf, nameOf, renamed } from '../schema/arrow-fields.ts';
import { findField } from '../schema/find-field.ts';
import { bagField, elementOf, isOpenTuple, schemaOfTuple, tupleField } from '../schema/nested-fields.ts';
import { fieldAt } from '../schema/unknown-schema.ts';
import { castTo } from './cast.ts';
import { type Evaluator, isRawBytes } from './evaluator.ts';
import type { ExpressionOf } from './expression.ts';
import { memberAt } from './tuple-columns.ts';

type Member = Pick<ExpressionOf<'member'>, 'references' | 'at'>;

interface Projection {
  readonly field: Field;
  project(column: Column): Column;
}

/** Of a tuple, one member is its value and several are a tuple. Of a bag, they are a bag of narrower tuples. */
export function compileMember(member: Member, [given]: readonly Evaluator[]): Evaluator {
  const operand = kindOf(given.field) === 'bytearray' && !isRawBytes(given) ? castTo(given, 'tuple') : given;
  const projection = projectionOf(member, operand.field);
  if (!projection) {
    const advice = isRawBytes(operand) ? ' Declare its type, or cast it first.' : '';
    const message = `only a tuple or a bag has fields, and this is of type ${kindOf(operand.field)}.${advice}`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at: member.at });
  }
  return {
    field: projection.field,
    name: nameOfMember(member, operand, projection.field),
    evaluate: (evaluation) => projection.project(operand.evaluate(evaluation)),
  };
}

/** Pig calls `t.(x, y)` `t_x_y`. */
function nameOfMember({ references }: Member, { field, name }: Evaluator, result: Field): string | undefined {
  if (kindOf(field) === 'bag' || isOpenTuple(field)) return undefined;
  if (references.length === 1) return nameOf(result);
  return name && [name, ...result.type.children.map((member: Field) => nameOf(member) ?? '')].join('_');
}

function projectionOf(member: Member, field: Field): Projection | undefined {
  if (kindOf(field) === 'bag') {
    const tuples = narrowing(member, elementOf(field));
    const bag = bagField(tuples.field);
    const project: Projection['project'] = (bags) =>
      listColumn(bag, offsetsOf(bags), tuples.project(bags.children[0]), validityOf(bags));
    return { field: bag, project };
  }
  if (kindOf(field) !== 'tuple') return undefined;
  const tuples = narrowing(member, field);
  if (member.references.length > 1) return tuples;
  return { field: elementOf(tuples.field), project: (column) => tuples.project(column).children[0] };
}

/** As in Pig, the members of a null tuple make a tuple of nulls. */
function narrowing({ references, at }: Member, tuple: Field): Projection {
  const schema = schemaOfTuple(tuple);
  const positions = references.map((reference) => findField(schema, reference, at));
  const members = positions.map((position) => fieldAt(schema, position));
  const field = tupleField(members.map((member, index) => renamed(member, nameOf(member), index)));
  return {
    field,
    project(tuples) {
      const children = positions.map((at) => (isOpenTuple(tuple) ? memberAt(tuples, at) : tuples.children[at]));
      return makeColumn(field.type, tuples.length, { children });
    },
  };
}
