import type { Field } from 'apache-arrow';
import { bothValid } from '../columns/bitmap.ts';
import { type Column, makeColumn, offsetsOf, validityOf } from '../columns/column.ts';
import type { Value } from '../columns/datum.ts';
import { numberTypeOf } from '../columns/number-type.ts';
import { columnOfSpans, spansOfColumn } from '../columns/spans.ts';
import { fromValues, toValues } from '../columns/values.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { converterOf } from '../formats/text/converter-lineage.ts';
import { describeParseFailure, type ParseOptions, parseSpans } from '../formats/text/parse-spans.ts';
import { printColumn } from '../formats/text/print-column.ts';
import { readValue } from '../formats/text/read-value.ts';
import { withWorkspace } from '../kernels/workspace.ts';
import { fieldFromText, kindOf, scalarField } from '../schema/arrow-fields.ts';
import { commonKind, isScalar, type Kind, type PigType } from '../schema/pig-type.ts';
import { castValue } from './cast-value.ts';
import type { Evaluation, Evaluator } from './evaluator.ts';

export function castTo(operand: Evaluator, to: PigType['kind'], at?: SourceSpan): Evaluator {
  const from = kindOf(operand.field);
  if (from === to) return operand;
  const isText = from === 'bytearray' || from === 'chararray';
  const mixesTimeAndNumber = (from === 'datetime' && to !== 'chararray') || (to === 'datetime' && !isText);
  if (!isScalar(to) || to === 'bytearray' || mixesTimeAndNumber) {
    const code = from === 'bytearray' ? 'UNSUPPORTED' : 'TYPE_MISMATCH';
    throw new PigpipeError(code, `cannot cast ${from} to ${to}.`, { at });
  }
  const field = isText ? fieldFromText(to) : scalarField(to);
  return {
    field,
    name: operand.name,
    evaluate(evaluation) {
      const column = operand.evaluate(evaluation);
      return isText ? parse(column, operand, field, evaluation) : convert(column, operand.field, field);
    },
  };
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

const readChararray: ParseOptions['readUnusual'] = (bytes, { kind }) => readValue(bytes.toString(), kind);

function parse(text: Column, operand: Evaluator, to: Field, { wanted, warn }: Evaluation): Column {
  const validity = bothValid(validityOf(text), wanted);
  const wantedText = makeColumn(text.type, text.length, { validity, offsets: offsetsOf(text), values: text.values });
  return withWorkspace((workspace) => {
    const spans = spansOfColumn(workspace, wantedText);
    return parseSpans(spans, to, {
      converter: converterOf(operand.field),
      readUnusual: kindOf(operand.field) === 'chararray' ? readChararray : undefined,
      report: (kind, index) => warn(kind, () => ({ message: describeParseFailure(spans, index, operand.name, to) })),
    });
  });
}

function convert(column: Column, from: Field, to: Field): Column {
  const [fromKind, toKind] = [kindOf(from), kindOf(to)];
  if (toKind === 'chararray') {
    return withWorkspace((workspace) => columnOfSpans(printColumn(workspace, column, from), to.type));
  }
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
