import { DataType, type Field } from 'apache-arrow';
import { bitmapBytes, clearBit, setBit } from '../../columns/bitmap.ts';
import { type Column, makeColumn, validityOf } from '../../columns/column.ts';
import type { OffsetDate, Value } from '../../columns/datum.ts';
import { boxColumn } from '../../columns/dynamic-columns.ts';
import { numberTypeOf } from '../../columns/number-type.ts';
import { columnOfSpans, getValidity, type Spans, validityOfSpans } from '../../columns/spans.ts';
import { fromValues, toLong } from '../../columns/values.ts';
import { excerpt, printable } from '../../errors/quote.ts';
import { INT, LONG } from '../../kernels/constants.ts';
import type { Address } from '../../kernels/workspace.ts';
import { isZoned, kindOf, scalarField } from '../../schema/arrow-fields.ts';
import { typeOf } from '../../schema/declared-fields.ts';
import { isDynamic } from '../../schema/nested-fields.ts';
import { isScalar, type PigType } from '../../schema/pig-type.ts';
import { printType } from '../../schema/schema-text.ts';
import { type Converter, utf8Converter } from './converter.ts';
import { moveToDefaultZone } from './default-zone.ts';
import { type ParseLeaves, parseNested } from './parse-nested.ts';
import { withValidUtf8 } from './valid-utf8.ts';

export interface ParseOptions {
  readonly converter: Converter;
  /** Reads the spellings that the kernels leave, in place of the default converter. */
  readonly readUnusual?: (bytes: Buffer, type: PigType, index: number) => Value;
  /** Hears of each value that became null, or lost bytes that were not UTF-8. */
  readonly report: (kind: 'failed-cast' | 'invalid-utf8', index: number) => void;
}

/** Runs a kernel of assembly/text/parse-column.ts. */
type ParseKernel = (values: Address, unusual: Address) => number;
type ReadOne = (index: number) => Value;

/** Turns text into a column of the field's type. Kernels take the plain spellings, and the converter the rest. */
export function parseSpans(spans: Spans, field: Field, options: ParseOptions): Column {
  const kind = kindOf(field);
  if (isDynamic(field)) return boxColumn(columnOfSpans(spans, field.type), scalarField('bytearray'), field);
  if (kind === 'bytearray') return columnOfSpans(spans, field.type);
  if (!isScalar(kind)) {
    const parseLeaves: ParseLeaves = (leaves, leaf, report) => parseSpans(leaves, leaf, { ...options, report });
    return parseNested(spans, field, parseLeaves, options.report);
  }
  const readOne = valueReader(spans, { kind }, options);
  if (options.converter !== utf8Converter) return parseEach(spans, field, readOne);
  if (kind === 'chararray')
    return withValidUtf8(columnOfSpans(spans, field.type), field, (index) => options.report('invalid-utf8', index));
  if (isZoned(field)) return parseIsoTimes(spans, field, readOne);

  const { kernels } = spans.workspace;
  if (kind === 'boolean') {
    return parseWithKernel(
      spans,
      field,
      (...outputs) => kernels.parseBooleans(spans.address, spans.count, ...outputs),
      readOne,
    );
  }
  const type = numberTypeOf(kind);
  if (type === undefined) return parseEach(spans, field, readOne);
  const [parseShort, parseRest] =
    type === INT || type === LONG
      ? [kernels.parseShortIntegers, kernels.parseIntegers]
      : [kernels.parseShortDecimals, kernels.parseFractions];
  const parse: ParseKernel = (values, unusual) => {
    const left = parseShort(type, spans.address, spans.count, values, unusual);
    return left && parseRest(type, spans.address, left, values, unusual);
  };
  return parseWithKernel(spans, field, parse, readOne);
}

/** The timestamps of web-server logs, which have one spelling. */
export function parseLogTimes(spans: Spans, field: Field, report: ParseOptions['report']): Column {
  const { workspace, address, count } = spans;
  const refuse: ReadOne = (index) => {
    report('failed-cast', index);
    return null;
  };
  return parseWithKernel(
    spans,
    field,
    (...outputs) => workspace.kernels.parseLogTimes(address, count, ...outputs),
    refuse,
  );
}

function valueReader({ workspace, address }: Spans, type: PigType, options: ParseOptions): ReadOne {
  const { converter, readUnusual, report } = options;
  return (index) => {
    // A copy, because a converter may keep the bytes.
    const bytes = Buffer.from(workspace.spanAt(address, index));
    const value = (readUnusual ? readUnusual(bytes, type, index) : converter.fromBytes(bytes, type)) ?? null;
    if (value === null) report('failed-cast', index);
    return value;
  };
}

function parseEach({ workspace, address, count }: Spans, field: Field, readOne: ReadOne): Column {
  const bounds = workspace.int32s(address, 2 * count);
  const values = Array.from({ length: count }, (_, index) => (bounds[2 * index] === 0 ? null : readOne(index)));
  return fromValues(values, field);
}

function parseWithKernel(spans: Spans, { type }: Field, parse: ParseKernel, readOne: ReadOne): Column {
  const { workspace, count } = spans;
  return workspace.scoped(() => {
    const length = DataType.isBool(type) ? bitmapBytes(count) : count;
    const valuesAt = workspace.allocate(length * type.ArrayType.BYTES_PER_ELEMENT);
    const validityAt = validityOfSpans(spans);
    const unusual = workspace.allocate(4 * count);
    const unusualCount = parse(valuesAt, unusual);
    const values = workspace.get<Value[] & ArrayBufferView>(type.ArrayType, valuesAt, length);
    for (const index of workspace.int32s(unusual, unusualCount)) {
      const value = readOne(index);
      if (value === null) clearBit(workspace.bytes(validityAt, bitmapBytes(count)), index);
      else if (!DataType.isBool(type)) values[index] = value instanceof Date ? toLong(value) : value;
      else if (value) setBit(values as unknown as Uint8Array, index);
    }
    return makeColumn(type, count, { values, ...getValidity(workspace, validityAt, count) });
  });
}

function parseIsoTimes(spans: Spans, { type }: Field, readOne: ReadOne): Column {
  const { workspace, address, count } = spans;
  const [instantField, offsetField]: Field[] = type.children;
  const offsetsAt = workspace.allocate(2 * count);
  const zones = new Int16Array(count);
  const instants = parseWithKernel(
    spans,
    instantField,
    (values, ...outputs) => workspace.kernels.parseIsoTimes(address, count, values, offsetsAt, ...outputs),
    (index) => {
      const date = readOne(index) as OffsetDate | null;
      workspace.buffer(offsetsAt, 2 * count).writeInt16LE(date?.offsetMinutes ?? 0, 2 * index);
      if (date) zones[index] = date.zone;
      return date;
    },
  );
  const offsets = workspace.get(Int16Array, offsetsAt, count);
  moveToDefaultZone(instants.values, offsets, zones);
  const children = [instants, ...[offsets, zones].map((values) => makeColumn(offsetField.type, count, { values }))];
  return makeColumn(type, count, { validity: validityOf(instants), children });
}

/** Dates without a time, each as its midnight in UTC. */
export function parseDays(spans: Spans, field: Field, options: ParseOptions): Column {
  const { workspace, address, count } = spans;
  const offsetsAt = workspace.allocate(2 * count);
  return parseWithKernel(
    spans,
    field,
    (values, ...outputs) => workspace.kernels.parseIsoTimes(address, count, values, offsetsAt, ...outputs),
    valueReader(spans, { kind: 'datetime' }, options),
  );
}

/** The message for what `report` hears of. */
export function describeParseFailure(
  spans: Spans,
  index: number,
  name: string | undefined,
  field: Field,
  words = problemWith(field),
): string {
  const text = excerpt(spans.workspace.spanAt(spans.address, index));
  return `${text}${name === undefined ? '' : ` in ${printable(name)}`} ${words}`;
}

function problemWith(field: Field): string {
  const kind = kindOf(field);
  if (!isScalar(kind)) return `does not fit ${printable(printType(typeOf(field)))}`;
  return kind === 'chararray' ? 'is not UTF-8' : `is not ${kind === 'int' ? 'an' : 'a'} ${kind}`;
}
