import type { Field } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import type { ScalarKind } from '../../schema/pig-type.ts';
import type { ColumnNode } from './column-tree.ts';
import { type ThriftStruct, thrift } from './thrift.ts';

const { Type, ConvertedType } = thrift;

const TEXT = {
  type: Type.BYTE_ARRAY,
  converted_type: ConvertedType.UTF8,
  logicalType: new thrift.LogicalType({ STRING: new thrift.StringType() }),
};

const UTC_MILLISECONDS = new thrift.TimestampType({
  isAdjustedToUTC: true,
  unit: new thrift.TimeUnit({ MILLIS: new thrift.MilliSeconds() }),
});

const COLUMN_TYPES: Record<ScalarKind, { type: number; converted_type?: number; logicalType?: ThriftStruct }> = {
  boolean: { type: Type.BOOLEAN },
  int: { type: Type.INT32 },
  long: { type: Type.INT64 },
  float: { type: Type.FLOAT },
  double: { type: Type.DOUBLE },
  chararray: TEXT,
  bytearray: { type: Type.BYTE_ARRAY },
  // With the older converted type as well, parquetjs-lite cannot even open a file that has statistics.
  datetime: { type: Type.INT64, logicalType: new thrift.LogicalType({ TIMESTAMP: UTC_MILLISECONDS }) },
  // Parquet's decimals need a precision and a scale, which these do not have.
  biginteger: TEXT,
  bigdecimal: TEXT,
};

const GROUP_TYPES = {
  LIST: { converted_type: ConvertedType.LIST, logicalType: new thrift.LogicalType({ LIST: new thrift.ListType() }) },
  MAP: { converted_type: ConvertedType.MAP, logicalType: new thrift.LogicalType({ MAP: new thrift.MapType() }) },
};

export function physicalTypeOf(field: Field): number {
  return COLUMN_TYPES[kindOf(field) as ScalarKind].type;
}

/** A node and all that is below it, depth first. */
export function schemaElementsOf({ name, repetition, annotation, field, children }: ColumnNode): ThriftStruct[] {
  const type =
    children.length === 0
      ? COLUMN_TYPES[kindOf(field) as ScalarKind]
      : { num_children: children.length, ...(annotation && GROUP_TYPES[annotation]) };
  const element = new thrift.SchemaElement({ name, repetition_type: thrift.FieldRepetitionType[repetition], ...type });
  return [element, ...children.flatMap(schemaElementsOf)];
}
