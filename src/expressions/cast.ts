import type { Field } from 'apache-arrow';
import { getBit } from '../columns/bitmap.ts';
import { type Column, isValid } from '../columns/column.ts';
import { lengthAt } from '../columns/lists.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { printable } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { typeOf } from '../schema/declared-fields.ts';
import { elementOf, isOpenTuple, membersOf } from '../schema/nested-fields.ts';
import { commonKind, type Kind, type PigType } from '../schema/pig-type.ts';
import { printType } from '../schema/schema-text.ts';
import { fieldAfterCast, type Unsaid } from './cast-field.ts';
import { type Cast, converted, requireConversion, spellType } from './coerce.ts';
import { type ConversionContext, within } from './conversion.ts';
import type { Evaluator } from './evaluator.ts';
import type { ExpressionOf } from './expression.ts';
import { nullUnless } from './tuple-columns.ts';

export function compileCast({ type, at }: ExpressionOf<'cast'>, [operand]: readonly Evaluator[]): Evaluator {
  const from = typeOf(operand.field);
  const forgetsTuples = from.kind === 'bag' && type.kind === 'bag' && from.fields && !type.fields;
  const forgetsValues = from.kind === 'map' && type.kind === 'map' && from.value && !type.value;
  if (!forgetsTuples && !forgetsValues) return castTo(operand, type, at);
  throw new PigpipeError('TYPE_MISMATCH', `cannot cast ${spellType(operand.field)} to ${printType(type)}.`, { at });
}

/** A bare kind leaves the contents of a tuple, a bag or a map as they are. */
export function castTo(operand: Evaluator, to: PigType | Kind, at?: SourceSpan): Evaluator {
  const from = kindOf(operand.field);
  if (from === to) return operand;
  const type = typeof to === 'string' ? { kind: to } : to;
  if (type.kind === 'bytearray' && from !== 'bytearray') {
    throw new PigpipeError('TYPE_MISMATCH', `cannot cast ${spellType(operand.field)} to bytearray.`, { at });
  }
  return converted(operand, planCast(operand.field, type, 'forgotten', at), at);
}

/** What a type after AS does. Unlike a cast, it keeps whatever it does not speak of. */
export function planDeclaration(from: Field, type: PigType, at?: SourceSpan): Cast {
  const tuple = kindOf(from) === 'bag' ? elementOf(from) : from;
  const width = 'fields' in type ? type.fields?.length : undefined;
  if (width !== undefined && kindOf(tuple) === 'tuple' && !isOpenTuple(tuple) && membersOf(tuple).length !== width) {
    const message = `AS declares ${printable(printType(type))}, but the value is ${spellType(from)}.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at });
  }
  return planCast(from, type, 'kept', at);
}

/** Casts two operands to the type in which they meet, if there is one and `allows` it. */
export function castToCommonKind(
  [left, right]: readonly Evaluator[],
  { allows = () => true, action, at }: { allows?: (kind: Kind) => boolean; action: string; at?: SourceSpan },
): { kind: Kind; left: Evaluator; right: Evaluator } {
  const kinds = [kindOf(left.field), kindOf(right.field)] as const;
  const kind = commonKind(...kinds);
  if (kind === undefined || !allows(kind)) {
    throw new PigpipeError('TYPE_MISMATCH', `cannot ${action} ${kinds[0]} and ${kinds[1]}.`, { at });
  }
  return { kind, left: castTo(left, kind), right: castTo(right, kind) };
}

function planCast(from: Field, type: PigType, unsaid: Unsaid, at: SourceSpan | undefined): Cast {
  const field = fieldAfterCast(from, type, unsaid);
  const convert = requireConversion(from, field, at);
  const members = (type.kind === 'tuple' && kindOf(from) === 'tuple' && type.fields) || [];
  const castsMembers = members.some((member) => unsaid === 'forgotten' || member.type.kind !== 'bytearray');
  if (!castsMembers) return { field, convert };
  return { field, convert: (tuples, context) => convert(withWidth(tuples, from, members.length, context), context) };
}

/** As in Pig, a tuple with more or fewer members than it is cast to becomes null. */
function withWidth(tuples: Column, field: Field, width: number, { wanted, warn, name }: ConversionContext): Column {
  if (!isOpenTuple(field) && membersOf(field).length === width) return tuples;
  return nullUnless(tuples, (row) => {
    const length = isOpenTuple(field) ? lengthAt(tuples, row) : membersOf(field).length;
    if (!isValid(tuples, row) || length === width) return true;
    const message = `a tuple${within(name)} has ${length} fields, and is cast to ${width}`;
    if (!wanted || getBit(wanted, row)) warn('failed-cast', () => ({ message }));
    return false;
  });
}
