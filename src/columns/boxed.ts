// Values that carry their own type, as those of an untyped map may. This is the slow path beside the typed columns.
import type { Field } from 'apache-arrow';
import { kindOf } from '../schema/arrow-fields.ts';
import { elementOf, isDynamic, isOpenTuple, mapValueOf, membersOf } from '../schema/nested-fields.ts';
import type { Kind } from '../schema/pig-type.ts';
import { Boxed, type Datum, OffsetDate } from './datum.ts';

/** A value of a field with its type attached, all the way down. */
export function box(value: Datum, field: Field): Boxed | null {
  if (value === null || isDynamic(field)) return value as Boxed | null;
  const kind = kindOf(field);
  if (value instanceof Map) {
    return new Boxed(kind, new Map([...value].map(([key, entry]) => [key, box(entry, mapValueOf(field))])));
  }
  if (!Array.isArray(value)) return new Boxed(kind, value);
  const hasMembers = kind === 'tuple' && !isOpenTuple(field);
  return new Boxed(
    kind,
    value.map((member, index) => box(member, hasMembers ? membersOf(field)[index] : elementOf(field))),
  );
}

/** The reverse of `box`, for a value that is known to have the field's type. */
export function unbox(boxed: Boxed | null, field: Field): Datum {
  if (boxed === null || isDynamic(field)) return boxed;
  const { kind, value } = boxed;
  if (value instanceof Map) {
    return new Map([...value].map(([key, entry]) => [key, unbox(entry as Boxed | null, mapValueOf(field))]));
  }
  if (!Array.isArray(value)) return value;
  const hasMembers = kind === 'tuple' && !isOpenTuple(field);
  return value.map((member, index) =>
    unbox(member as Boxed | null, hasMembers ? membersOf(field)[index] : elementOf(field)),
  );
}

type Plain = readonly [Kind, unknown] | null;

/** Precedes a chararray in place of JSON, since STRSPLIT and its kin make so many. */
const TEXT_MARK = "'";

/** The form in which a dynamic column holds a value. It never leaves the engine. */
export function encodeBoxed(boxed: Boxed): string {
  return boxed.kind === 'chararray' ? TEXT_MARK + boxed.value : JSON.stringify(toPlain(boxed));
}

export function decodeBoxed(text: string): Boxed {
  return text[0] === TEXT_MARK ? new Boxed('chararray', text.slice(1)) : (fromPlain(JSON.parse(text)) as Boxed);
}

function toPlain(boxed: Datum): Plain {
  if (boxed === null) return null;
  const { kind, value } = boxed as Boxed;
  if (value instanceof Map) return [kind, [...value].map(([key, entry]) => [key, toPlain(entry)])];
  if (Array.isArray(value)) return [kind, value.map(toPlain)];
  if (value instanceof Uint8Array) return [kind, Buffer.from(value).toString('latin1')];
  if (value instanceof OffsetDate) return [kind, [value.getTime(), value.offsetMinutes, value.zone, value.nanoseconds]];
  if (value instanceof Date) return [kind, [value.getTime(), 0]];
  return [kind, Object.is(value, -0) ? '-0' : String(value)];
}

function fromPlain(plain: Plain): Boxed | null {
  return plain && new Boxed(plain[0], contentsOf(plain[0], plain[1]));
}

function contentsOf(kind: Kind, plain: unknown): NonNullable<Datum> {
  switch (kind) {
    case 'map':
      return new Map((plain as [string, Plain][]).map(([key, entry]) => [key, fromPlain(entry)]));
    case 'tuple':
    case 'bag':
      return (plain as Plain[]).map(fromPlain);
    case 'bytearray':
      return Buffer.from(plain as string, 'latin1');
    case 'datetime':
      return new OffsetDate(...(plain as [number, number, number?, number?]));
    case 'boolean':
      return plain === 'true';
    case 'long':
    case 'biginteger':
      return BigInt(plain as string);
    case 'chararray':
    case 'bigdecimal':
      return plain as string;
    default:
      return Number(plain);
  }
}
