import {
  Binary,
  Bool,
  DataType,
  Field,
  Float32,
  Float64,
  Int16,
  Int32,
  Int64,
  Precision,
  Struct,
  TimestampMillisecond,
  TimeUnit,
  Utf8,
} from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { Kind, ScalarKind } from './pig-type.ts';

export const EXTENSION = 'ARROW:extension:name';
export const OPEN_TUPLE = 'pigpipe.open-tuple';
/** See origin.ts. */
export const ORIGIN = 'pigpipe.origin';
const ZONED_DATETIME = 'pigpipe.zoned-datetime';
export const UNNAMED = 'pigpipe.unnamed';

/** Whether a key of a field's metadata, or the name of an extension type, is the engine's. */
export const isOwnKey = (key = ''): boolean => key.startsWith('pigpipe.');

const ARROW_TYPES: Record<ScalarKind, DataType> = {
  boolean: new Bool(),
  int: new Int32(),
  long: new Int64(),
  float: new Float32(),
  double: new Float64(),
  chararray: new Utf8(),
  bytearray: new Binary(),
  datetime: new TimestampMillisecond('UTC'),
  biginteger: new Utf8(),
  bigdecimal: new Utf8(),
};

/** Numbers of any size are kept as their digits, in an extension type. */
export function scalarField(kind: ScalarKind, name = ''): Field {
  const isDigits = kind === 'biginteger' || kind === 'bigdecimal';
  return new Field(name, ARROW_TYPES[kind], true, new Map(isDigits ? [[EXTENSION, `pigpipe.${kind}`]] : []));
}

/** Like `scalarField`, but a datetime keeps each value's offset and zone, as one that Pig reads from text does. */
export function fieldFromText(kind: ScalarKind): Field {
  if (kind !== 'datetime') return scalarField(kind);
  const zone = ['offsetMinutes', 'zone'].map((name) => new Field(name, new Int16(), true));
  const members = [scalarField('datetime', 'instant'), ...zone];
  return new Field('', new Struct(members), true, new Map([[EXTENSION, ZONED_DATETIME]]));
}

export function isZoned(field: Field): boolean {
  return field.metadata.get(EXTENSION) === ZONED_DATETIME;
}

/** A zoned datetime with one more member: the nanoseconds after its millisecond. */
export function preciseDatetimeField(): Field {
  const zoned = fieldFromText('datetime');
  return zoned.clone({ type: new Struct([...zoned.type.children, scalarField('int', 'nanoseconds')]) });
}

export function isPrecise(field: Field): boolean {
  return isZoned(field) && field.type.children.at(-1).name === 'nanoseconds';
}

/** A datetime as its instant, to the millisecond. */
export function withoutZone(field: Field): Field {
  if (!isZoned(field)) return field;
  const metadata = new Map([...field.metadata].filter(([key]) => key !== EXTENSION && key !== ORIGIN));
  return new Field(field.name, ARROW_TYPES.datetime, true, metadata);
}

/** Pig's view of an Arrow field. */
export function kindOf(field: Field): Kind {
  const { type } = field;
  const extension = field.metadata.get(EXTENSION);
  if (extension === ZONED_DATETIME) return 'datetime';
  if (extension === 'pigpipe.biginteger') return 'biginteger';
  if (extension === 'pigpipe.bigdecimal') return 'bigdecimal';
  if (DataType.isUtf8(type)) return 'chararray';
  if (DataType.isBinary(type)) return 'bytearray';
  if (DataType.isBool(type)) return 'boolean';
  if (DataType.isInt(type) && type.isSigned && type.bitWidth >= 32) return type.bitWidth === 32 ? 'int' : 'long';
  if (DataType.isFloat(type) && type.precision !== Precision.HALF) {
    return type.precision === Precision.SINGLE ? 'float' : 'double';
  }
  if (DataType.isTimestamp(type) && type.unit === TimeUnit.MILLISECOND) return 'datetime';
  if (extension === OPEN_TUPLE || DataType.isStruct(type)) return 'tuple';
  if (DataType.isList(type)) return 'bag';
  if (DataType.isMap(type)) return 'map';
  throw new PigpipeError('UNSUPPORTED', `${quote(field.name)} has the Arrow type ${type}, which is not supported.`);
}

/** The name that Pig sees. Arrow wants names to differ, so a field without one carries its position instead. */
export function nameOf(field: Field): string | undefined {
  return field.metadata.has(UNNAMED) ? undefined : field.name;
}

export function renamed(field: Field, name: string | undefined, position: number): Field {
  const metadata = new Map(field.metadata);
  if (name === undefined) metadata.set(UNNAMED, 'true');
  else metadata.delete(UNNAMED);
  return new Field(name ?? `$${position}`, field.type, true, metadata);
}
