// Which members and keys of its input's columns an expression reads.
import type { Field, Schema } from 'apache-arrow';
import { evaluateConstant } from '../../expressions/constant.ts';
import type { Expression, ExpressionOf } from '../../expressions/expression.ts';
import { mapParts } from '../../expressions/traverse.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { bagField, knownMembersOf, tupleField, tupleOfSchema } from '../../schema/nested-fields.ts';
import { addParts, type Parts, partsOfMember, WHOLE } from '../parts.ts';
import { COUNTING } from './reads.ts';

/** A value that lies within the input, so that what is read of it can be traced back. */
export interface Traced {
  readonly field: Field;
  read(parts: Parts): void;
}

/** The row, and then the tuples of each nested operation. Undefined for those that are not traced. */
type Rows = readonly (Traced | undefined)[];

export function tracedRow(schema: Schema, parts: Parts): Traced {
  return { field: tupleOfSchema(schema), read: (more) => addParts(parts, more) };
}

/** Notes what the expression itself reads. If its value lies within the input, the caller says what it reads of that. */
export function trace(node: Expression, rows: Rows): Traced | undefined {
  switch (node.kind) {
    case 'field':
      return memberOf(rows.at(-1), Number(node.reference));
    case 'range':
      return void rows.at(-1)?.read(WHOLE);
    case 'outer':
      return trace(node.operands[0], rows.slice(0, -1));
    case 'named':
      return trace(node.operands[0], rows);
    case 'member':
      return traceMembers(node, trace(node.operands[0], rows));
    case 'bagFilter':
    case 'bagOrder':
    case 'bagLimit':
      return traceBag(node, rows);
    case 'bagForeach':
      return void traceBag(node, rows)?.read({});
    default: {
      const operands = 'operands' in node ? node.operands : [];
      for (const [index, operand] of operands.entries()) {
        const value = trace(operand, rows);
        value?.read(index === 0 ? partsOfFirstOperand(node, value.field) : WHOLE);
      }
      return undefined;
    }
  }
}

function partsOfFirstOperand(node: Expression, field: Field): Parts {
  if (node.kind === 'isNull') return {};
  if (node.kind === 'lookup') {
    const [, key] = node.operands;
    const text = key.kind === 'literal' || key.kind === 'constant' ? evaluateConstant(key, () => {}) : undefined;
    return typeof text === 'string' ? { keys: [text] } : WHOLE;
  }
  const counted = node.kind === 'call' && !node.udf && node.operands.length === 1 && COUNTING.get(node.name);
  if (!counted || kindOf(field) !== 'bag') return WHOLE;
  return counted.length === 0 ? {} : { members: { 0: {} } };
}

function memberOf(holder: Traced | undefined, position: number): Traced | undefined {
  const field = holder && knownMembersOf(holder.field)?.[position];
  if (!field) return void holder?.read(WHOLE);
  return { field, read: (parts) => holder.read({ members: { [position]: parts } }) };
}

/** One member of a tuple is its value; anything else is a narrower tuple or bag. */
function traceMembers({ references }: ExpressionOf<'member'>, holder: Traced | undefined): Traced | undefined {
  const members = references.map((reference) => memberOf(holder, Number(reference)));
  if (!holder || !members.every((member) => member !== undefined)) return undefined;
  const isBag = kindOf(holder.field) === 'bag';
  if (!isBag && members.length === 1) return members[0];
  const tuple = tupleField(members.map(({ field }) => field));
  return {
    field: isBag ? bagField(tuple) : tuple,
    read(parts) {
      for (const [index, member] of members.entries()) member.read(partsOfMember(parts, index) ?? {});
    },
  };
}

function traceBag(
  node: ExpressionOf<'bagFilter' | 'bagOrder' | 'bagLimit' | 'bagForeach'>,
  rows: Rows,
): Traced | undefined {
  const bag = trace(node.operands[0], rows);
  mapParts({ ...node, operands: node.operands.slice(1) }, (part, depth) => {
    trace(part, depth === 0 ? rows : [...rows, bag])?.read(WHOLE);
    return part;
  });
  return bag;
}
