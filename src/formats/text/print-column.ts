import type { Field } from 'apache-arrow';
import { type Column, hasBytes, instantsOf, offsetsOf, validityOf } from '../../columns/column.ts';
import type { Value } from '../../columns/datum.ts';
import { type KindPart, splitByKind } from '../../columns/dynamic-columns.ts';
import { numberTypeOf } from '../../columns/number-type.ts';
import { putOptional, type Spans, spansOfColumn } from '../../columns/spans.ts';
import { fromValues, toValues } from '../../columns/values.ts';
import { DOUBLE, FLOAT, SHORT_NUMBER_BYTES } from '../../kernels/constants.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import { isZoned, kindOf, scalarField } from '../../schema/arrow-fields.ts';
import { elementOf, hasElements, isDynamic } from '../../schema/nested-fields.ts';
import { isScalar } from '../../schema/pig-type.ts';
import { type Converter, utf8Converter } from './converter.ts';
import { joinToSpans, type Punctuation } from './join-spans.ts';
import { printFloating } from './print-value.ts';
import { refineDatetimes } from './refine-datetimes.ts';

const LONGEST_NUMBER = 24;
const LONGEST_TIME = 36;

const BRACKETS = { tuple: ['(', ',', ')'], bag: ['{', ',', '}'], map: ['[', ',', ']'] } as const;
const MAP_ENTRY: Punctuation = ['', '#', ''];

/** The text of each row of a column, in a workspace. */
export function printColumn(
  workspace: Workspace,
  column: Column,
  field: Field,
  converter: Converter = utf8Converter,
): Spans {
  const kind = kindOf(field);
  if (isDynamic(field))
    return printByKind(workspace, column, field, (part) => printColumn(workspace, part.column, part.field, converter));
  if (!isScalar(kind)) return printNested(workspace, column, field, converter, BRACKETS[kind]);
  if (converter !== utf8Converter && kind !== 'bytearray') {
    const texts = toValues(column, field).map((value) =>
      value === null ? null : converter.toBytes(value as NonNullable<Value>, { kind }),
    );
    return spansOfColumn(workspace, fromValues(texts, scalarField('bytearray')));
  }
  if (hasBytes(column.type)) return spansOfColumn(workspace, column);

  const count = column.length;
  const spans = { workspace, address: workspace.allocateSpans(count), count };
  const values = workspace.put(instantsOf(column).values);
  const validity = putOptional(workspace, validityOf(column));
  const type = numberTypeOf(kind);
  if (type !== undefined) {
    const unusual = workspace.allocate(4 * count);
    const left = printShort(type, values, validity, spans, unusual);
    const text = workspace.allocate(left * LONGEST_NUMBER);
    const unusualCount =
      left && workspace.kernels.printNumbers(type, values, validity, left, text, spans.address, unusual);
    if (unusualCount > 0) printUnusual(spans, column, kind as 'float' | 'double', unusual, unusualCount);
  } else if (kind === 'datetime') {
    const offsets = isZoned(field) ? workspace.put(column.children[1].values) : 0;
    workspace.kernels.printTimes(
      values,
      offsets,
      validity,
      count,
      workspace.allocate(count * LONGEST_TIME),
      spans.address,
    );
    refineDatetimes(spans, column, field);
  } else {
    workspace.kernels.printBooleans(values, validity, count, spans.address);
  }
  return spans;
}

/** Gives the number of rows that are left. */
function printShort(type: number, values: Address, validity: Address, spans: Spans, left: Address): number {
  const { workspace, address, count } = spans;
  if (type === FLOAT) return count;
  const text = workspace.allocate(count * SHORT_NUMBER_BYTES);
  return type === DOUBLE
    ? workspace.kernels.printShortDoubles(values, validity, count, text, address, left)
    : workspace.kernels.printShortIntegers(type, values, validity, count, text, address, left);
}

function printNested(
  workspace: Workspace,
  column: Column,
  field: Field,
  converter: Converter,
  punctuation: Punctuation,
): Spans {
  const columns = column.children.map((child, index) =>
    kindOf(field) === 'map'
      ? printNested(workspace, child, elementOf(field), converter, MAP_ENTRY)
      : printColumn(workspace, child, field.type.children[index], converter),
  );
  const offsets = hasElements(field.type) ? offsetsOf(column) : undefined;
  return joinToSpans({ workspace, rowCount: column.length, columns, offsets }, punctuation, validityOf(column));
}

/** Prints a dynamic column, the values of one kind at a time. */
export function printByKind(
  workspace: Workspace,
  column: Column,
  field: Field,
  print: (part: KindPart) => Spans,
): Spans {
  const bounds = new Int32Array(2 * column.length);
  for (const part of splitByKind(column, field)) {
    const { address, count } = print(part);
    const printed = workspace.int32s(address, 2 * count);
    part.rows.forEach((row, index) => {
      bounds[2 * row] = printed[2 * index];
      bounds[2 * row + 1] = printed[2 * index + 1];
    });
  }
  return { workspace, address: workspace.put(bounds), count: column.length };
}

function printUnusual(spans: Spans, { values }: Column, kind: 'float' | 'double', rows: Address, count: number): void {
  const { workspace } = spans;
  let start = workspace.allocate(count * LONGEST_NUMBER);
  const text = workspace.buffer(start, count * LONGEST_NUMBER);
  const bounds = workspace.int32s(spans.address, 2 * spans.count);
  let printed = '';
  for (const row of workspace.int32s(rows, count)) {
    const number = printFloating(values[row], kind);
    printed += number;
    bounds[2 * row] = start;
    start += number.length;
    bounds[2 * row + 1] = start;
  }
  text.write(printed, 'latin1');
}
