import { DataType, type Field, Type } from 'apache-arrow';
import type { Origin } from '../../schema/origin.ts';
import { type PlainType, plainType } from '../../schema/plain-types.ts';

/** The types that only lay out the values of another differently. */
const PLAINER: Record<number, Type> = {
  [Type.LargeUtf8]: Type.Utf8,
  [Type.Utf8View]: Type.Utf8,
  [Type.LargeBinary]: Type.Binary,
  [Type.BinaryView]: Type.Binary,
  [Type.LargeList]: Type.List,
};

export function plainerType(type: PlainType): PlainType {
  return type.typeId in PLAINER ? { typeId: PLAINER[type.typeId] } : type;
}

export function decodedType(type: DataType): DataType {
  return DataType.isDictionary(type) ? decodedType(type.dictionary) : type;
}

export const isExtensionKey = (key: string): boolean => key.startsWith('ARROW:extension:');

/** What an Arrow field has that the nearest Pig field does not say; nothing if the two are alike. */
export function originOfField({ type: given, metadata }: Field, nearest: Field): Origin | undefined {
  const type = decodedType(given);
  const extension = [...metadata].filter(([key]) => isExtensionKey(key)).sort();
  const children: Field[] = type.children ?? [];
  const required = DataType.isMap(type)
    ? children[0].type.children[1].nullable
      ? []
      : ['value']
    : children.flatMap(({ name, nullable }) => (nullable ? [] : [name]));
  const hasElement = children.length === 1 && !DataType.isStruct(type) && !DataType.isMap(type);
  const origin: Origin = {
    type: plainType(type),
    extension: extension.length > 0 ? Object.fromEntries(extension) : undefined,
    dictionary: DataType.isDictionary(given)
      ? { indices: plainType(given.indices), isOrdered: given.isOrdered }
      : undefined,
    element: hasElement && !['item', '$0'].includes(children[0].name) ? children[0].name : undefined,
    required: required.length > 0 ? required : undefined,
  };
  const isAlike = JSON.stringify(origin) === JSON.stringify({ type: plainType(nearest.type) });
  return isAlike ? undefined : origin;
}
