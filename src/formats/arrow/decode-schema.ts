import { DataType, Dictionary, Field, Int32, Schema, Type } from 'apache-arrow';
import { limitExceeded } from '../../errors/limits.ts';
import { quote } from '../../errors/quote.ts';
import type { Input } from '../../io/input.ts';
import { EXTENSION, isOwnKey } from '../../schema/arrow-fields.ts';
import { distinctNames } from '../../schema/distinct-names.ts';
import { arrowType } from '../../schema/plain-types.ts';
import { decodeType, LARGE_LIST_VIEW, LIST_VIEW, RUN_END_ENCODED, valid } from './decode-type.ts';
import type { FlatTable } from './flat-table.ts';
import { damage } from './layout.ts';

/** A field as it is stored. */
export interface StoredField {
  /** What it is read as: runs as their values, and a list view as a list. */
  readonly field: Field;
  readonly typeId: number;
  /** For a dictionary, its one child is the field of its values, which come in other messages. */
  readonly children: readonly StoredField[];
}

export interface StoredSchema {
  readonly schema: Schema;
  readonly columns: readonly StoredField[];
  readonly isBigEndian: boolean;
}

export function decodeSchema(schema: FlatTable, { name, limits }: Pick<Input, 'name' | 'limits'>): StoredSchema {
  // Tables may share their children, so a few bytes could describe any number of fields.
  let fieldsLeft = schema.bufferLength / 8;
  const decodeFields = (tables: FlatTable[], depth: number): StoredField[] => {
    fieldsLeft -= tables.length;
    if (fieldsLeft < 0) damage('the schema has more fields than it has room for');
    if (tables.length > 0 && depth > limits.dataDepth) {
      throw limitExceeded(limits, 'dataDepth', `${quote(name)}: the types are nested too deeply`);
    }
    const names = distinctNames(tables.map((table) => table.text(0) ?? ''));
    return tables.map((table, index) => decodeField(table, names[index], decodeFields(table.tables(5), depth + 1)));
  };
  const columns = decodeFields(schema.tables(1), 0);
  const fields = columns.map(({ field }) => field);
  return { schema: schemaOfFields(fields), columns, isBigEndian: schema.integer(0, 2) === 1 };
}

function schemaOfFields(fields: Field[]): Schema {
  try {
    return new Schema(fields);
  } catch {
    // The one thing that the constructor checks.
    return damage('two dictionaries of different types have one number');
  }
}

function decodeField(table: FlatTable, name: string, children: StoredField[]): StoredField {
  const plain = decodeType(table.integer(2, 1), table.table(3), children.length);
  const { typeId } = plain;
  const parts = children.map(({ field }) => field);
  if (typeId === Type.Map) valid(parts, children[0].typeId === Type.Struct && children[0].children.length === 2);
  if (typeId === RUN_END_ENCODED) valid(parts, children[0].typeId === Type.Int);
  const isListView = typeId === LIST_VIEW || typeId === LARGE_LIST_VIEW;
  const type =
    typeId === RUN_END_ENCODED ? parts[1].type : arrowType(isListView ? { typeId: Type.List } : plain, parts);
  const field = new Field(name, type, table.integer(1, 1) !== 0, foreignMetadata(table.metadata(6), type));
  const encoding = table.table(4);
  if (!encoding) return { field, typeId, children };
  const indices = encoding.table(1) ? arrowType(decodeType(Type.Int, encoding.table(1), 0)) : new Int32();
  const dictionary = new Dictionary(type, indices as Int32, encoding.integer(0, 8), encoding.integer(2, 1) !== 0);
  return { field: field.clone({ type: dictionary }), typeId: Type.Dictionary, children: [{ field, typeId, children }] };
}

/** The engine trusts its own marks, so a file may carry only those of numbers that are written as digits. */
function foreignMetadata(metadata: Map<string, string>, type: DataType): Map<string, string> {
  const isAllowed = (extension: string): boolean =>
    !isOwnKey(extension) || (DataType.isUtf8(type) && /^pigpipe\.big(integer|decimal)$/.test(extension));
  return new Map([...metadata].filter(([key, value]) => (key === EXTENSION ? isAllowed(value) : !isOwnKey(key))));
}
