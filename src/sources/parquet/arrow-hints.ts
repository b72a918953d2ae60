// Arrow's writers leave their own schema in the footer, for what Parquet cannot say: zones, durations, dictionaries,
// extension types. A hint is taken only where it suits what is stored, so it never changes how a page is read.
import { DataType, Dictionary, type Field, Timestamp, Type } from 'apache-arrow';
import { decodedType, isExtensionKey, plainerType } from '../../columns/arrow/origin-of-type.ts';
import { decodeMessage } from '../../formats/arrow/decode-message.ts';
import { decodeSchema } from '../../formats/arrow/decode-schema.ts';
import { ArrowDamage, END_OF_STREAM } from '../../formats/arrow/layout.ts';
import type { Input } from '../../io/input.ts';
import { arrowType } from '../../schema/plain-types.ts';

/** Hints that cannot be decoded are passed over, as they would be by any reader that knows nothing of Arrow. */
export function withArrowHints(fields: Field[], base64: string, input: Input): Field[] {
  const bytes = Buffer.from(base64, 'base64');
  // Before Arrow 0.15, only its length came before a message.
  const start = bytes.subarray(0, 4).equals(END_OF_STREAM.subarray(0, 4)) ? 8 : 4;
  try {
    const hints = decodeSchema(decodeMessage(bytes.subarray(start)).header, input).schema.fields;
    return hinted(fields, fields.every(({ name }, index) => hints[index]?.name === name) ? hints : []);
  } catch (error) {
    if (error instanceof ArrowDamage) return fields;
    throw error;
  }
}

function hinted(fields: Field[], hints: readonly Field[]): Field[] {
  if (fields.length !== hints.length) return fields;
  return fields.map((field, index) => {
    const { type: hint, metadata } = hints[index];
    const values = hintedType(field.type, decodedType(hint));
    if (!values) return field;
    const type = DataType.isDictionary(hint) ? new Dictionary(values, hint.indices, hint.id, hint.isOrdered) : values;
    // The file's own annotation says best what a column is.
    const kept = [...metadata].filter(([key]) => field.metadata.size === 0 || !isExtensionKey(key));
    return field.clone({ type, metadata: new Map([...kept, ...field.metadata]) });
  });
}

function hintedType(stored: DataType, hint: DataType): DataType | undefined {
  const hintId = hint.typeId === Type.FixedSizeList ? Type.List : plainerType(hint).typeId;
  if (DataType.isDuration(hint)) return String(stored) === 'Int64' ? hint : undefined;
  if (hintId !== stored.typeId) return undefined;
  if (stored.children) return arrowType(hint, hinted(stored.children, hint.children));
  if (DataType.isTimestamp(stored) && DataType.isTimestamp(hint)) {
    return stored.timezone && hint.timezone ? new Timestamp(stored.unit, hint.timezone) : stored;
  }
  if (DataType.isDecimal(stored) && DataType.isDecimal(hint)) {
    return stored.precision === hint.precision && stored.scale === hint.scale ? hint : stored;
  }
  return DataType.isUtf8(stored) || DataType.isBinary(stored) ? hint : stored;
}
