// The types of Arrow's Schema.fbs.
import { Type } from 'apache-arrow';
import type { PlainType } from '../../schema/plain-types.ts';
import type { FlatTable } from './flat-table.ts';
import { damage } from './layout.ts';

/** Those that apache-arrow lacks. */
export const RUN_END_ENCODED = 22;
export const LIST_VIEW = 25;
export const LARGE_LIST_VIEW = 26;

const LISTS = [Type.List, Type.LargeList, Type.FixedSizeList, Type.Map, LIST_VIEW, LARGE_LIST_VIEW];
/** More than any decimal has digits, and few enough to print. */
const GREATEST_SCALE = 1000;

export function decodeType(typeId: number, table: FlatTable | undefined, childCount: number): PlainType {
  if (!table || typeId < Type.Null || typeId > LARGE_LIST_VIEW) damage(`no type has the number ${typeId}`);
  const expected = LISTS.includes(typeId) ? 1 : typeId === RUN_END_ENCODED ? 2 : 0;
  if (typeId !== Type.Struct && typeId !== Type.Union) valid(childCount, childCount === expected);
  return { typeId, ...parametersOf(typeId, table, childCount) };
}

function parametersOf(typeId: number, table: FlatTable, childCount: number): Partial<PlainType> {
  const unit = (greatest: number, absent: number): number => between(table.integer(0, 2, absent), 0, greatest);
  const size = (): number => between(table.integer(0, 4), 0, 2 ** 31);
  switch (typeId) {
    case Type.Int:
      return { bitWidth: among(table.integer(0, 4), [8, 16, 32, 64]), isSigned: table.integer(1, 1) !== 0 };
    case Type.Float:
      return { precision: unit(2, 0) };
    case Type.Decimal:
      return {
        precision: between(table.integer(0, 4), 1, 76),
        scale: between(table.integer(1, 4), -GREATEST_SCALE, GREATEST_SCALE),
        bitWidth: among(table.integer(2, 4, 128), [32, 64, 128, 256]),
      };
    case Type.Date:
      return { unit: unit(1, 1) };
    case Type.Time:
      return { unit: unit(3, 1), bitWidth: among(table.integer(1, 4, 32), [unit(3, 1) > 1 ? 64 : 32]) };
    case Type.Timestamp:
      return { unit: unit(3, 0), timezone: table.text(1) };
    case Type.Duration:
      return { unit: unit(3, 1) };
    case Type.Interval:
      return { unit: unit(2, 0) };
    case Type.FixedSizeBinary:
      return { byteWidth: size() };
    case Type.FixedSizeList:
      return { listSize: size() };
    case Type.Map:
      return { keysSorted: table.integer(0, 1) !== 0 };
    case Type.Union: {
      const given = table.structs(1, 4).flat();
      const typeIds = given.length > 0 ? given : Array.from({ length: childCount }, (_, index) => index);
      return { mode: unit(1, 0), typeIds: valid(typeIds, typeIds.length === childCount && childCount > 0) };
    }
    default:
      return {};
  }
}

const between = (value: number, least: number, most: number): number => valid(value, value >= least && value <= most);
const among = (value: number, allowed: number[]): number => valid(value, allowed.includes(value));

export function valid<Value>(value: Value, isValid: boolean): Value {
  return isValid ? value : damage('the schema has a type that cannot be');
}
