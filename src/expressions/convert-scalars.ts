import type { Field } from 'apache-arrow';
import { bothValid } from '../columns/bitmap.ts';
import { type Column, makeColumn, offsetsOf, validityOf } from '../columns/column.ts';
import type { Value } from '../columns/datum.ts';
import { numberTypeOf } from '../columns/number-type.ts';
import { preciseColumn } from '../columns/precise-datetimes.ts';
import { columnOfSpans, spansOfColumn } from '../columns/spans.ts';
import { fromValues, toValues } from '../columns/values.ts';
import { converterOf } from '../formats/text/converter-lineage.ts';
import { describeParseFailure, type ParseOptions, parseSpans } from '../formats/text/parse-spans.ts';
import { printColumn } from '../formats/text/print-column.ts';
import { readValue } from '../formats/text/read-value.ts';
import { withWorkspace } from '../kernels/workspace.ts';
import { fieldFromText, isPrecise, kindOf } from '../schema/arrow-fields.ts';
import { haveSameLayout } from '../schema/nested-fields.ts';
import { isScalar } from '../schema/pig-type.ts';
import { castValue } from './cast-value.ts';
import type { Conversion, ConversionContext } from './conversion.ts';

/** From a simple type that is not dynamic. Only a bytearray becomes a tuple, a bag or a map. */
export function findScalarConversion(from: Field, to: Field): Conversion | undefined {
  if (haveSameLayout(from, to)) return (column) => column;
  const [fromKind, toKind] = [kindOf(from), kindOf(to)];
  if (isPrecise(to) && !isPrecise(from)) {
    const convert: Conversion | undefined =
      fromKind === toKind ? (column) => column : findScalarConversion(from, fieldFromText('datetime'));
    return convert && ((column, context) => preciseColumn(convert(column, context), to));
  }
  // Only their origins differ.
  if (fromKind === toKind && String(from.type) === String(to.type)) return (column) => column;
  if (fromKind === toKind) return (column) => fromValues(toValues(column, from), to);
  const isReadable = fromKind === 'bytearray' || (fromKind === 'chararray' && isScalar(toKind));
  if (toKind === 'bytearray') return undefined;
  if (isReadable) return (column, context) => parse(column, from, to, context);
  if (toKind === 'chararray') return (column) => print(column, from, to);
  if (!isScalar(toKind) || fromKind === 'datetime' || toKind === 'datetime') return undefined;
  return (column) => convertNumbers(column, from, to);
}

export function print(column: Column, from: Field, to: Field): Column {
  return withWorkspace((workspace) => columnOfSpans(printColumn(workspace, column, from), to.type));
}

const readChararray: ParseOptions['readUnusual'] = (bytes, { kind }) => readValue(bytes.toString(), kind);

function parse(text: Column, from: Field, to: Field, { wanted, warn, name }: ConversionContext): Column {
  const validity = bothValid(validityOf(text), wanted);
  const wantedText = makeColumn(text.type, text.length, { validity, offsets: offsetsOf(text), values: text.values });
  return withWorkspace((workspace) => {
    const spans = spansOfColumn(workspace, wantedText);
    return parseSpans(spans, to, {
      converter: converterOf(from),
      readUnusual: kindOf(from) === 'chararray' ? readChararray : undefined,
      report: (kind, index) => warn(kind, () => ({ message: describeParseFailure(spans, index, name, to) })),
    });
  });
}

function convertNumbers(column: Column, from: Field, to: Field): Column {
  const [fromKind, toKind] = [kindOf(from), kindOf(to)];
  const [fromType, toType] = [numberTypeOf(fromKind), numberTypeOf(toKind)];
  if (fromType === undefined || toType === undefined) {
    const values = toValues(column, from).map((value) =>
      value === null ? null : castValue(value as NonNullable<Value>, fromKind, toKind),
    );
    return fromValues(values, to);
  }
  return withWorkspace((workspace) => {
    const target = workspace.allocate(column.length * to.type.ArrayType.BYTES_PER_ELEMENT);
    workspace.kernels.convert(fromType, toType, workspace.put(column.values), column.length, target);
    const values = workspace.get<ArrayBufferView>(to.type.ArrayType, target, column.length);
    return makeColumn(to.type, column.length, { values, validity: validityOf(column) });
  });
}
