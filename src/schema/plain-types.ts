// Arrow's types as plain data, for metadata, files and messages between threads.
import {
  Binary,
  BinaryView,
  Bool,
  type DataType,
  Date_,
  Decimal,
  Duration,
  type Field,
  FixedSizeBinary,
  FixedSizeList,
  Float,
  Int,
  Interval,
  LargeBinary,
  LargeList,
  LargeUtf8,
  List,
  Map_,
  Null,
  Struct,
  Time,
  Timestamp,
  Type,
  Union,
  Utf8,
  Utf8View,
} from 'apache-arrow';

/** A type's parameters, under apache-arrow's names for them, without its children. */
export interface PlainType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly timezone?: string | null;
  readonly byteWidth?: number;
  readonly listSize?: number;
  readonly keysSorted?: boolean;
  readonly mode?: number;
  readonly typeIds?: Iterable<number>;
}

const PARAMETERS = [
  'typeId',
  'bitWidth',
  'isSigned',
  'precision',
  'scale',
  'unit',
  'timezone',
  'byteWidth',
  'listSize',
  'keysSorted',
] as const;

/** Equal types give the same JSON. */
export function plainType(type: PlainType): PlainType {
  const given = PARAMETERS.filter((name) => (type[name] ?? '') !== '');
  return Object.fromEntries(given.map((name) => [name, type[name]])) as unknown as PlainType;
}

/** Any type but a dictionary. */
export function arrowType(plain: PlainType, children: Field[] = []): DataType {
  const { typeId, bitWidth, isSigned, precision, scale, unit, timezone, ...rest } = plain as Required<PlainType>;
  switch (typeId) {
    case Type.Null:
      return new Null();
    case Type.Bool:
      return new Bool();
    case Type.Int:
      return new Int(isSigned, bitWidth as Int['bitWidth']);
    case Type.Float:
      return new Float(precision);
    case Type.Decimal:
      return new Decimal(scale, precision, bitWidth);
    case Type.Utf8:
      return new Utf8();
    case Type.LargeUtf8:
      return new LargeUtf8();
    case Type.Utf8View:
      return new Utf8View();
    case Type.Binary:
      return new Binary();
    case Type.LargeBinary:
      return new LargeBinary();
    case Type.BinaryView:
      return new BinaryView();
    case Type.FixedSizeBinary:
      return new FixedSizeBinary(rest.byteWidth);
    case Type.Date:
      return new Date_(unit);
    case Type.Time:
      return new Time(unit, bitWidth as Time['bitWidth']);
    case Type.Timestamp:
      return new Timestamp(unit, timezone);
    case Type.Duration:
      return new Duration(unit);
    case Type.Interval:
      return new Interval(unit);
    case Type.Struct:
      return new Struct(children);
    case Type.List:
      return new List(children[0]);
    case Type.LargeList:
      return new LargeList(children[0]);
    case Type.FixedSizeList:
      return new FixedSizeList(rest.listSize, children[0]);
    case Type.Map:
      return new Map_(children[0], rest.keysSorted);
    case Type.Union:
      return new Union(rest.mode, [...rest.typeIds], children);
    default:
      throw new TypeError(`No Arrow type has the id ${typeId}.`);
  }
}
