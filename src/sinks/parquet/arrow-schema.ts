// For what Parquet cannot say, a file gets its Arrow schema, under the key that Arrow's own writers use.
import { DataType, type Field, type Schema, Type } from 'apache-arrow';
import { ANNOTATED, EXTENSION_METADATA } from '../../formats/parquet/kept-annotations.ts';
import { ARROW_SCHEMA_KEY } from '../../formats/parquet/metadata.ts';
import { EXTENSION } from '../../schema/arrow-fields.ts';
import { storedSchema } from '../arrow/stored-fields.ts';
import { isStorable } from './column-types.ts';

const SAID_BY_PARQUET = ['arrow.uuid', 'arrow.json', ANNOTATED];
const ONLY_IN_ARROW = [
  Type.Dictionary,
  Type.Duration,
  Type.FixedSizeList,
  Type.LargeList,
  Type.LargeUtf8,
  Type.LargeBinary,
  Type.Utf8View,
  Type.BinaryView,
];

export async function arrowSchemaEntries(schema: Schema): Promise<{ key: string; value: string }[] | undefined> {
  const stored = storedSchema(schema);
  const fields = everyField(stored.fields);
  // Some readers go by this schema alone, so it must not name a type that was stored as another.
  if (!fields.some(needsHint) || fields.some(isStoredAsAnother)) return undefined;
  const { encodeSchemaMessage } = await import('../../formats/arrow/encode-message.ts');
  return [{ key: ARROW_SCHEMA_KEY, value: encodeSchemaMessage(stored).toString('base64') }];
}

function everyField(fields: readonly Field[]): Field[] {
  return fields.flatMap((field) => [field, ...everyField(field.type.children ?? [])]);
}

function needsHint({ type, metadata }: Field): boolean {
  const said = SAID_BY_PARQUET.includes(metadata.get(EXTENSION) ?? '') ? [EXTENSION, EXTENSION_METADATA] : [];
  if (ONLY_IN_ARROW.includes(type.typeId) || [...metadata.keys()].some((key) => !said.includes(key))) return true;
  if (DataType.isTimestamp(type)) return (type.timezone || 'UTC') !== 'UTC';
  return DataType.isDecimal(type) && type.bitWidth !== (type.precision > 38 ? 256 : 128);
}

function isStoredAsAnother(field: Field): boolean {
  return !field.type.children && !ONLY_IN_ARROW.includes(field.type.typeId) && !isStorable(field);
}
