import { type DataType, Dictionary, Field, type Int32, Schema, Type } from 'apache-arrow';
import { type ExportOptions, exportField, partsOf } from '../../columns/arrow/export-column.ts';
import { EXTENSION, isOwnKey, OPEN_TUPLE } from '../../schema/arrow-fields.ts';
import { originOf } from '../../schema/origin.ts';
import { arrowType } from '../../schema/plain-types.ts';
import { printedBytes } from '../printed-bytes.ts';

export const EXPORTING: ExportOptions = { printDynamic: printedBytes };

/** The exported schema, with the dictionaries, views and 64-bit offsets that its columns came with. */
export function storedSchema({ fields }: Schema): Schema {
  let dictionaryCount = 0;
  function stored(field: Field, exported: Field): Field {
    const origin = originOf(field);
    const children = partsOf(field).map((part, index) => stored(part, exported.type.children[index]));
    const values = arrowType(origin?.type ?? exported.type, children);
    const indices = origin?.dictionary && hasValueBytes(values) && arrowType(origin.dictionary.indices);
    // The order of the entries is that of the rows, so it means nothing.
    const type = indices ? new Dictionary(values, indices as Int32, dictionaryCount++, false) : values;
    const metadata = [...exported.metadata].filter(
      ([key, value]) => !isOwnKey(key) && !(key === EXTENSION && value === OPEN_TUPLE),
    );
    return new Field(exported.name, type, exported.nullable, new Map(metadata));
  }
  return new Schema(fields.map((field) => stored(field, exportField(field, EXPORTING))));
}

function hasValueBytes(type: DataType): boolean {
  return !type.children && type.typeId !== Type.Null && type.typeId !== Type.Bool;
}
