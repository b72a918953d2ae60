// From the type of a Parquet column to Arrow's, as pyarrow has it.
import {
  Binary,
  Bool,
  type DataType,
  DateDay,
  Decimal,
  Field,
  FixedSizeBinary,
  Float16,
  Float32,
  Float64,
  Int,
  Null,
  Time,
  Timestamp,
  TimeUnit,
  Utf8,
} from 'apache-arrow';
import { quote } from '../../errors/quote.ts';
import { EXTENSION } from '../../schema/arrow-fields.ts';
import { Damage, requireSound } from './damage.ts';
import { keptAnnotation } from './kept-annotations.ts';
import type { ConvertedType, LogicalType, PhysicalType, SchemaElement } from './metadata.ts';

const TIME_UNITS = {
  MILLIS: TimeUnit.MILLISECOND,
  MICROS: TimeUnit.MICROSECOND,
  NANOS: TimeUnit.NANOSECOND,
} as const;

const MOST_DIGITS = { 128: 38, 256: 76 };
const WIDTHS: Partial<Record<PhysicalType, number>> = {
  BOOLEAN: 1,
  INT32: 4,
  INT64: 8,
  INT96: 12,
  FLOAT: 4,
  DOUBLE: 8,
};

/** What the annotations of older writers mean. */
export const LOGICAL_TYPES: Partial<Record<ConvertedType, LogicalType>> = {
  UTF8: { STRING: {} },
  ENUM: { ENUM: {} },
  JSON: { JSON: {} },
  BSON: { BSON: {} },
  DATE: { DATE: {} },
  TIME_MILLIS: { TIME: { isAdjustedToUtc: true, unit: { MILLIS: {} } } },
  TIME_MICROS: { TIME: { isAdjustedToUtc: true, unit: { MICROS: {} } } },
  TIMESTAMP_MILLIS: { TIMESTAMP: { isAdjustedToUtc: true, unit: { MILLIS: {} } } },
  TIMESTAMP_MICROS: { TIMESTAMP: { isAdjustedToUtc: true, unit: { MICROS: {} } } },
  ...Object.fromEntries(
    [8, 16, 32, 64].flatMap((bitWidth) => [
      [`INT_${bitWidth}`, { INTEGER: { bitWidth, isSigned: true } }],
      [`UINT_${bitWidth}`, { INTEGER: { bitWidth, isSigned: false } }],
    ]),
  ),
};

/** The size of a decoded value, in which a boolean takes a byte; 0 for bytes that carry their length. */
export function storedWidth({ type, typeLength = 0 }: SchemaElement): number {
  return type === 'FIXED_LEN_BYTE_ARRAY' ? typeLength : ((type && WIDTHS[type]) ?? 0);
}

export function logicalTypeOf({ logicalType, convertedType, precision = 0, scale = 0 }: SchemaElement): LogicalType {
  if (logicalType && Object.keys(logicalType).length > 0) return logicalType;
  if (convertedType === 'DECIMAL') return { DECIMAL: { scale, precision } };
  return (convertedType && LOGICAL_TYPES[convertedType]) ?? {};
}

/** Whether the format says how a column's values compare. */
export function hasOrder({ type, convertedType, logicalType }: SchemaElement): boolean {
  const isUnknown = logicalType && Object.keys(logicalType).length === 0;
  return !(
    isUnknown ||
    type === 'INT96' ||
    convertedType === 'INTERVAL' ||
    logicalType?.GEOMETRY ||
    logicalType?.GEOGRAPHY
  );
}

/** An annotation that is unknown, or does not suit the physical type, is ignored. */
export function storedField(element: SchemaElement, int96Unit: TimeUnit): Field {
  const logical = logicalTypeOf(element);
  const physical = physicalType(element, int96Unit);
  const type = annotatedType(element, logical) ?? physical;
  const isUuid = logical.UUID && storedWidth(element) === 16;
  const extension = isUuid ? 'arrow.uuid' : logical.JSON && type instanceof Utf8 && 'arrow.json';
  const metadata = new Map(extension ? [[EXTENSION, extension]] : keptAnnotation(element, logical));
  return new Field(element.name, type, true, metadata);
}

function annotatedType(element: SchemaElement, logical: LogicalType): DataType | undefined {
  const { type, name } = element;
  const { DECIMAL, INTEGER, TIME, TIMESTAMP } = logical;
  if (logical.UNKNOWN) return new Null();
  if (DECIMAL && (type === 'INT32' || type === 'INT64' || type?.endsWith('BYTE_ARRAY'))) {
    const { scale, precision } = DECIMAL;
    const isSound = precision >= 1 && precision <= MOST_DIGITS[256] && Math.abs(scale) <= MOST_DIGITS[256];
    requireSound(isSound, `${quote(name)} is a decimal of ${precision} digits with a scale of ${scale}`);
    return new Decimal(scale, precision, precision > MOST_DIGITS[128] ? 256 : 128);
  }
  if (type === 'BYTE_ARRAY') return logical.STRING || logical.JSON || logical.ENUM ? new Utf8() : undefined;
  if (type === 'FIXED_LEN_BYTE_ARRAY') return logical.FLOAT16 && element.typeLength === 2 ? new Float16() : undefined;
  const [unitName] = Object.keys((TIME ?? TIMESTAMP)?.unit ?? {}) as (keyof typeof TIME_UNITS)[];
  const unit: TimeUnit | undefined = TIME_UNITS[unitName];
  if (type === 'INT32') {
    if (logical.DATE) return new DateDay();
    if (TIME && unit === TimeUnit.MILLISECOND) return new Time(unit, 32);
    const bitWidth = ([8, 16, 32] as const).find((bits) => bits === INTEGER?.bitWidth);
    return INTEGER && bitWidth && new Int(INTEGER.isSigned, bitWidth);
  }
  if (type !== 'INT64') return undefined;
  if (TIMESTAMP && unit) return new Timestamp(unit, TIMESTAMP.isAdjustedToUtc ? 'UTC' : null);
  if (TIME && unit && unit !== TimeUnit.MILLISECOND) return new Time(unit, 64);
  return INTEGER && new Int(INTEGER.isSigned, 64);
}

function physicalType({ type, typeLength = 0, name }: SchemaElement, int96Unit: TimeUnit): DataType {
  if (type === 'BOOLEAN') return new Bool();
  if (type === 'INT32' || type === 'INT64') return new Int(true, type === 'INT32' ? 32 : 64);
  if (type === 'INT96') return new Timestamp(int96Unit, null);
  if (type === 'FLOAT') return new Float32();
  if (type === 'DOUBLE') return new Float64();
  if (type === 'BYTE_ARRAY') return new Binary();
  if (type === 'FIXED_LEN_BYTE_ARRAY' && typeLength > 0 && typeLength < 2 ** 28) return new FixedSizeBinary(typeLength);
  throw new Damage(`${quote(name)} has no valid type`);
}
