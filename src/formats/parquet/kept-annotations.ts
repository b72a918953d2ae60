// Arrow has no type for some of Parquet's annotations. They travel as an extension type, so that a copy keeps them.
import type { Field } from 'apache-arrow';
import { EXTENSION } from '../../schema/arrow-fields.ts';
import { Damage } from './damage.ts';
import { type LogicalType, type SchemaElement, schemaElement } from './metadata.ts';
import { deserialize, serialize } from './thrift.ts';

export const ANNOTATED = 'parquet.annotated';
export const EXTENSION_METADATA = 'ARROW:extension:metadata';

/** The metadata for a column's field, if its annotation is one of those. */
export function keptAnnotation(element: SchemaElement, logical: LogicalType): [string, string][] {
  const { type, typeLength, convertedType, logicalType } = element;
  const { ENUM, BSON, GEOMETRY, GEOGRAPHY, TIME } = logical;
  if (!(ENUM || BSON || GEOMETRY || GEOGRAPHY || TIME?.isAdjustedToUtc || convertedType === 'INTERVAL')) return [];
  const bytes = serialize(schemaElement, { name: '', type, typeLength, convertedType, logicalType });
  return [
    [EXTENSION, ANNOTATED],
    [EXTENSION_METADATA, Buffer.from(bytes).toString('base64')],
  ];
}

export function annotationIn({ metadata }: Field): SchemaElement | undefined {
  if (metadata.get(EXTENSION) !== ANNOTATED) return undefined;
  try {
    const bytes = Buffer.from(metadata.get(EXTENSION_METADATA) ?? '', 'base64');
    const { name, type, typeLength, convertedType, logicalType } = deserialize(schemaElement, bytes).value;
    return convertedType === 'DECIMAL' || logicalType?.DECIMAL
      ? undefined
      : { name, type, typeLength, convertedType, logicalType };
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}
