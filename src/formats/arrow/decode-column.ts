import { Data, DataType, type Dictionary, IntervalUnit, Type, type Union, UnionMode, type Vector } from 'apache-arrow';
import { plainerType } from '../../columns/arrow/origin-of-type.ts';
import { VIEW_BYTES } from '../../columns/arrow/views.ts';
import { bitmapBytes } from '../../columns/bitmap.ts';
import { makeColumn } from '../../columns/column.ts';
import { EXTENSION, isOwnKey } from '../../schema/arrow-fields.ts';
import { arrowType } from '../../schema/plain-types.ts';
import { checkIndices, checkOffsets, checkViews, type Integers, narrowed, swapped, viewOf } from './checked-buffers.ts';
import type { PlacedField, Region } from './decode-message.ts';
import { LARGE_LIST_VIEW, LIST_VIEW, RUN_END_ENCODED } from './decode-type.ts';
import { damage } from './layout.ts';
import { checkDigits, listsOfViews, valuesOfRuns } from './rare-layouts.ts';

export interface Body {
  readonly isBigEndian: boolean;
  /** Decompressed. */
  bytesOf(region: Region): Uint8Array;
  dictionaryOf(id: number): Vector | undefined;
  /** Throws if a column of so many values would be past the limits. */
  allow(valueCount: number): void;
}

const LARGE = [Type.LargeUtf8, Type.LargeBinary, Type.LargeList, LARGE_LIST_VIEW];

/** Arrow data that shares the body's buffers, for `importColumn`. */
export function decodeColumn(placed: PlacedField, body: Body): Data {
  const { stored, length, nullCount, regions } = placed;
  const { typeId, field } = stored;
  const { type } = field;
  body.allow(length);
  const children = placed.children.map((child) => decodeColumn(child, body));
  const numbers = <View>(
    index: number,
    array: Parameters<typeof viewOf<View>>[1],
    count: number,
    widths = [array.BYTES_PER_ELEMENT],
  ): View => {
    const bytes = body.bytesOf(regions[index]);
    return viewOf(body.isBigEndian && widths[0] > 1 ? swapped(bytes, widths) : bytes, array, count);
  };
  const places = (index: number, count: number): Int32Array =>
    narrowed(numbers<Integers>(index, LARGE.includes(typeId) ? BigInt64Array : Int32Array, count));
  const offsetsUpTo = (end: number): Int32Array =>
    length === 0 ? new Int32Array(1) : checkOffsets(places(1, length + 1), end);

  if (typeId === Type.Null) return new Data(type, 0, length, 0);
  if (typeId === RUN_END_ENCODED) return valuesOfRuns(children[0], children[1], length);
  if (typeId === Type.Union) {
    const offsets = (type as Union).mode === UnionMode.Dense ? numbers(1, Int32Array, length) : undefined;
    return unionOf(type, numbers(0, Int8Array, length), offsets, children);
  }
  const validity = nullCount === 0 || length === 0 ? undefined : numbers(0, Uint8Array, bitmapBytes(length));
  switch (typeId) {
    case Type.Struct:
    case Type.FixedSizeList: {
      if (children.some((child) => child.length < length * (type.listSize ?? 1))) damage('a member is too short');
      return makeColumn(type, length, { validity, children });
    }
    case Type.List:
    case Type.LargeList:
    case Type.Map:
      return makeColumn(type, length, { validity, children, offsets: offsetsUpTo(children[0].length) });
    case LIST_VIEW:
    case LARGE_LIST_VIEW:
      return listsOfViews(
        type,
        { validity, starts: places(1, length), sizes: places(2, length) },
        children[0],
        body.allow,
      );
    case Type.Utf8:
    case Type.Binary:
    case Type.LargeUtf8:
    case Type.LargeBinary: {
      const values = body.bytesOf(regions[2]);
      const column = makeColumn(arrowType(plainerType(type)), length, {
        validity,
        values,
        offsets: offsetsUpTo(values.length),
      });
      return isOwnKey(field.metadata.get(EXTENSION)) ? checkDigits(column, field) : column;
    }
    case Type.Utf8View:
    case Type.BinaryView: {
      if (body.isBigEndian) damage('views are not read from big-endian files');
      const [words, buffers] = [numbers(1, Int32Array, 4 * length), regions.slice(2).map(body.bytesOf)];
      checkViews(words, validity, buffers);
      const values = new Uint8Array(words.buffer, words.byteOffset, VIEW_BYTES * length);
      return Object.assign(makeColumn(type, length, { validity, values }), { variadicBuffers: buffers });
    }
    case Type.Bool:
      return makeColumn(type, length, { validity, values: numbers(1, Uint8Array, bitmapBytes(length)) });
    case Type.Dictionary: {
      const { indices, id } = type as Dictionary;
      const [values, dictionary] = [
        numbers<Int32Array>(1, indices.ArrayType as Int32ArrayConstructor, length),
        body.dictionaryOf(id),
      ];
      checkIndices(values, validity, dictionary?.length ?? 0);
      return Object.assign(makeColumn(type, length, { validity, values }), { dictionary });
    }
    default: {
      const { stride } = new Data(type, 0, 0);
      return makeColumn(type, length, {
        validity,
        values: numbers(1, type.ArrayType, length * stride, widthsOf(type)),
      });
    }
  }
}

/** Of the numbers in a value, where those are not the elements of its array. */
function widthsOf(type: DataType): number[] | undefined {
  if (DataType.isDecimal(type)) return [type.bitWidth / 8];
  return DataType.isInterval(type) && type.unit === IntervalUnit.MONTH_DAY_NANO ? [4, 4, 8] : undefined;
}

function unionOf(type: Union, typeIds: Int8Array, offsets: Int32Array | undefined, children: Data[]): Data {
  typeIds.forEach((id, row) => {
    const place = offsets?.[row] ?? row;
    if (!(place >= 0 && place < children[type.typeIdToChildIndex[id]]?.length)) damage('a value is outside its union');
  });
  return new Data(type, 0, typeIds.length, 0, [offsets, undefined, undefined, typeIds], children);
}
