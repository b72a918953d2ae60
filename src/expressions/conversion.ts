// How the column of one field becomes that of another. Casts, AS and UNION differ only in how they pick the fields.
import type { Field } from 'apache-arrow';
import { getBit } from '../columns/bitmap.ts';
import { type Column, makeColumn, offsetsOf, validityOf } from '../columns/column.ts';
import { boxColumn, mergeParts, splitByKind } from '../columns/dynamic-columns.ts';
import { lengthAt, listColumn } from '../columns/lists.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { printable } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { converterOf, withConverter } from '../formats/text/converter-lineage.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { dynamicField, elementOf, isDynamic, isOpenTuple, membersOf, openTupleField } from '../schema/nested-fields.ts';
import { isScalar } from '../schema/pig-type.ts';
import { findScalarConversion, print } from './convert-scalars.ts';
import { type Evaluation, wantedElements } from './evaluator.ts';
import { interleave, memberAt } from './tuple-columns.ts';

export interface ConversionContext extends Pick<Evaluation, 'wanted' | 'warn'> {
  /** What messages call the value. */
  readonly name?: string;
  readonly at?: SourceSpan;
}

export type Conversion = (column: Column, context: ConversionContext) => Column;

/** Nothing if no value of the one type can become the other. */
export function findConversion(from: Field, to: Field): Conversion | undefined {
  if (isDynamic(to)) return (column) => (isDynamic(from) ? column : boxColumn(column, from, to));
  if (isDynamic(from)) return fromDynamic(from, to);
  if (isScalar(kindOf(from))) return findScalarConversion(from, to);
  if (kindOf(from) !== kindOf(to)) return undefined;
  if (kindOf(from) !== 'tuple' || (isOpenTuple(from) && isOpenTuple(to))) return ofElements(from, to);
  return isOpenTuple(to) ? opening(from, to) : ofMembers(from, to);
}

/** ` in x`, for a warning. */
export function within(name: string | undefined): string {
  return name === undefined ? '' : ` in ${printable(name)}`;
}

function fromDynamic(from: Field, to: Field): Conversion {
  if (kindOf(to) === 'bytearray') return (column) => print(column, from, to);
  return (column, { wanted, warn, name, at }) =>
    mergeParts(splitByKind(column, from, wanted), { to, rowCount: column.length }, (part) => {
      const convert = findConversion(withConverter(part.field, converterOf(from)), to);
      if (convert) return convert(part.column, { warn, name, at });
      const message = `cannot cast the ${kindOf(part.field)}${within(name)} to ${kindOf(to)}.`;
      throw new PigpipeError('TYPE_MISMATCH', message, { at });
    });
}

function ofElements(from: Field, to: Field): Conversion | undefined {
  const convert = findConversion(elementOf(from), elementOf(to));
  if (!convert) return undefined;
  return (lists, context) => {
    const elements = convert(lists.children[0], { ...context, wanted: wantedElements(lists, context.wanted) });
    return listColumn(to, offsetsOf(lists), elements, validityOf(lists));
  };
}

function opening(from: Field, to: Field): Conversion | undefined {
  const conversions = membersOf(from).map((member) => findConversion(member, elementOf(to)));
  if (!conversions.every((convert) => convert !== undefined)) return undefined;
  return (tuples, context) => {
    const members = conversions.map((convert, index) => ({ column: convert(tuples.children[index], context) }));
    return interleave(members, to, tuples.length, validityOf(tuples));
  };
}

/** A tuple of another width is padded with nulls, or cut with a warning. */
function ofMembers(from: Field, to: Field): Conversion | undefined {
  const isOpen = isOpenTuple(from);
  const width = membersOf(to).length;
  if (!isOpen && membersOf(from).length !== width) {
    const open = openTupleField(dynamicField());
    return chained(opening(from, open), ofMembers(open, to));
  }
  const conversions = membersOf(to).map((member, index) => findConversion(membersOf(from)[isOpen ? 0 : index], member));
  if (!conversions.every((convert) => convert !== undefined)) return undefined;
  return (tuples, context) => {
    if (isOpen) warnOfExtraMembers(tuples, width, context);
    const children = conversions.map((convert, index) =>
      convert(isOpen ? memberAt(tuples, index) : tuples.children[index], context),
    );
    return makeColumn(to.type, tuples.length, { validity: validityOf(tuples), children });
  };
}

function chained(first: Conversion | undefined, second: Conversion | undefined): Conversion | undefined {
  return first && second && ((column, context) => second(first(column, context), context));
}

function warnOfExtraMembers(tuples: Column, width: number, { wanted, warn, name }: ConversionContext): void {
  for (let row = 0; row < tuples.length; row++) {
    const length = lengthAt(tuples, row);
    if (length <= width || (wanted && !getBit(wanted, row))) continue;
    warn('extra-fields', () => ({ message: `a tuple${within(name)} has ${length} fields, and its schema ${width}` }));
  }
}
