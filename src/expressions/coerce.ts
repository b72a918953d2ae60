import type { Field } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { printable } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { typeOf } from '../schema/declared-fields.ts';
import { printType } from '../schema/schema-text.ts';
import { type Conversion, findConversion } from './conversion.ts';
import type { Evaluator } from './evaluator.ts';

/** The operand in the layout of a field: cast where the types differ, and boxed where the field is dynamic. */
export function coerce(operand: Evaluator, field: Field, at?: SourceSpan): Evaluator {
  if (field === operand.field) return operand;
  return converted(operand, { field, convert: requireConversion(operand.field, field, at) }, at);
}

export interface Cast {
  readonly field: Field;
  readonly convert: Conversion;
}

export function converted(operand: Evaluator, { field, convert }: Cast, at?: SourceSpan): Evaluator {
  const { name } = operand;
  return {
    field,
    name,
    evaluate: (evaluation) =>
      convert(operand.evaluate(evaluation), { wanted: evaluation.wanted, warn: evaluation.warn, name, at }),
  };
}

export function requireConversion(from: Field, to: Field, at?: SourceSpan): Conversion {
  const convert = findConversion(from, to);
  if (convert) return convert;
  throw new PigpipeError('TYPE_MISMATCH', `cannot cast ${spellType(from)} to ${spellType(to)}.`, { at });
}

/** A field's type, for a message. */
export function spellType(field: Field): string {
  return printable(printType(typeOf(field)));
}
