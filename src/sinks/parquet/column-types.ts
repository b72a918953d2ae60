// How a simple field is stored: as the Arrow type that it came as, if Parquet has that, and else as the engine holds it.
import { DataType, DateUnit, type Decimal, type Field, Int32, Precision, TimeUnit } from 'apache-arrow';
import { exportColumn, exportField } from '../../columns/arrow/export-column.ts';
import { type Column, makeColumn, validityOf } from '../../columns/column.ts';
import { annotationIn } from '../../formats/parquet/kept-annotations.ts';
import type { ConvertedType, LogicalType, PhysicalType, SchemaElement } from '../../formats/parquet/metadata.ts';
import { LOGICAL_TYPES, storedField, storedWidth } from '../../formats/parquet/stored-types.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import { EXTENSION, withoutZone } from '../../schema/arrow-fields.ts';
import { isDynamic } from '../../schema/nested-fields.ts';
import { withOrigin } from '../../schema/origin.ts';
import { printedBytes } from '../printed-bytes.ts';

const MS_PER_DAY = 86_400_000n;
const INT32 = new Int32();

export interface ColumnType {
  readonly element: SchemaElement & { readonly type: PhysicalType };
  /** Gives a column whose values are laid out as the physical type has them. */
  store(column: Column): Column;
}

type Element = ColumnType['element'];

interface Storage extends Omit<Element, 'name'> {
  /** Left out where Arrow's values will do as they are. */
  convert?(column: Column): ArrayBufferView;
}

export function columnTypeOf(field: Field, name: string): ColumnType {
  // A column has one type, so values that each have their own are written as Pig prints them.
  if (isDynamic(field))
    return { element: { name, type: 'BYTE_ARRAY' }, store: (column) => printedBytes(column, field) };
  const exported = exportField(field);
  const storage = storageOf(exported);
  if (!storage) return columnTypeOf(withOrigin(withoutZone(field), undefined), name);
  const { convert, ...stored } = storage;
  return {
    element: withKeptAnnotation(withConvertedType({ name, ...stored }), exported),
    store(held) {
      const column = exportColumn(held, field);
      if (!convert) return column;
      // From here on only the bytes matter, and that they have a fixed width.
      return makeColumn(INT32, column.length, { validity: validityOf(held), values: convert(column) });
    },
  };
}

export function isStorable(exported: Field): boolean {
  return storageOf(exported) !== undefined;
}

function storageOf({ type, metadata }: Field): Storage | undefined {
  const extension = metadata.get(EXTENSION);
  const fixed = (typeLength: number, logicalType?: LogicalType): Storage => ({
    type: 'FIXED_LEN_BYTE_ARRAY',
    typeLength,
    logicalType,
  });
  if (DataType.isBool(type)) return { type: 'BOOLEAN' };
  if (DataType.isBinary(type)) return { type: 'BYTE_ARRAY' };
  if (DataType.isUtf8(type)) {
    return { type: 'BYTE_ARRAY', logicalType: extension === 'arrow.json' ? { JSON: {} } : { STRING: {} } };
  }
  if (DataType.isFixedSizeBinary(type) && type.byteWidth > 0) {
    return fixed(type.byteWidth, extension === 'arrow.uuid' && type.byteWidth === 16 ? { UUID: {} } : undefined);
  }
  if (DataType.isFloat(type)) {
    if (type.precision === Precision.HALF) return fixed(2, { FLOAT16: {} });
    return { type: type.precision === Precision.SINGLE ? 'FLOAT' : 'DOUBLE' };
  }
  if (DataType.isInt(type)) {
    const { bitWidth, isSigned } = type;
    const logicalType = isSigned && bitWidth >= 32 ? undefined : { INTEGER: { bitWidth, isSigned } };
    const convert = bitWidth < 32 ? ({ values }: Column): Int32Array => new Int32Array(values) : undefined;
    return { type: bitWidth === 64 ? 'INT64' : 'INT32', logicalType, convert };
  }
  if (DataType.isNull(type)) {
    return { type: 'INT32', logicalType: { UNKNOWN: {} }, convert: ({ length }) => new Int32Array(length) };
  }
  return DataType.isDecimal(type) ? decimalStorage(type) : timeStorage(type);
}

function decimalStorage({ precision, scale, bitWidth }: Decimal): Storage | undefined {
  if (scale < 0 || scale > precision) return undefined;
  const isInteger = precision <= 18;
  const width = isInteger ? (precision <= 9 ? 4 : 8) : Math.ceil((precision * Math.log2(10) + 1) / 8);
  const convert = ({ values, length }: Column): Uint8Array =>
    withWorkspace((workspace) => {
      const [source, target] = [workspace.put(values), workspace.allocate(length * width)];
      workspace.kernels.narrowDecimals(source, bitWidth / 8, length, !isInteger, width, target);
      return workspace.get(Uint8Array, target, length * width);
    });
  const annotation = { logicalType: { DECIMAL: { scale, precision } }, convertedType: 'DECIMAL' as const };
  const type = isInteger ? (width === 4 ? 'INT32' : 'INT64') : 'FIXED_LEN_BYTE_ARRAY';
  return { type, typeLength: isInteger ? undefined : width, ...annotation, scale, precision, convert };
}

/** Parquet has no seconds, and counts dates in days. */
function timeStorage(type: DataType): Storage | undefined {
  if (DataType.isDuration(type)) return { type: 'INT64' };
  if (DataType.isDate(type)) {
    const days = ({ values }: Column): Int32Array =>
      Int32Array.from(values as BigInt64Array, (ms) => Number(ms / MS_PER_DAY - (ms % MS_PER_DAY < 0n ? 1n : 0n)));
    return { type: 'INT32', logicalType: { DATE: {} }, convert: type.unit === DateUnit.DAY ? undefined : days };
  }
  if (!DataType.isTime(type) && !DataType.isTimestamp(type)) return undefined;
  const unit = [{ MILLIS: {} }, { MILLIS: {} }, { MICROS: {} }, { NANOS: {} }][type.unit];
  const convert = type.unit === TimeUnit.SECOND ? inMilliseconds : undefined;
  if (DataType.isTimestamp(type)) {
    return { type: 'INT64', logicalType: { TIMESTAMP: { isAdjustedToUtc: Boolean(type.timezone), unit } }, convert };
  }
  return {
    type: type.bitWidth === 32 ? 'INT32' : 'INT64',
    logicalType: { TIME: { isAdjustedToUtc: false, unit } },
    convert,
  };
}

function inMilliseconds({ values }: Column): ArrayBufferView {
  if (values instanceof Int32Array) return values.map((seconds) => seconds * 1000);
  return (values as BigInt64Array).map((seconds) => seconds * 1000n);
}

/** For older readers. But with one on a timestamp, parquetjs-lite cannot even open a file that has statistics. */
function withConvertedType(stored: Element): Element {
  if (!stored.logicalType || stored.logicalType.TIMESTAMP) return stored;
  const wanted = JSON.stringify(stored.logicalType);
  const older = Object.entries(LOGICAL_TYPES).find(([, meaning]) => JSON.stringify(meaning) === wanted);
  return older ? { ...stored, convertedType: older[0] as ConvertedType } : stored;
}

function withKeptAnnotation(element: Element, field: Field): Element {
  const annotation = annotationIn(field);
  if (!annotation || annotation.type !== element.type || storedWidth(annotation) !== storedWidth(element))
    return element;
  const [kept, usual] = [annotation, element].map((each) => String(storedField(each, TimeUnit.NANOSECOND).type));
  return kept === usual ? { ...annotation, name: element.name, type: element.type } : element;
}
