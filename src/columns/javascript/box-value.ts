import { Boxed, type Datum } from '../datum.ts';
import { isRecord, kindOfValue } from './kind-of-value.ts';
import { shown, WrongValue } from './wrong-value.ts';

/** A JavaScript value with the type that it has of itself. Such a tuple has no names, so an object is a map. */
export function boxValue(value: unknown, path: readonly string[]): Boxed | null {
  if (value === null || value === undefined) return null;
  const kind = kindOfValue(value, path);
  if (isPositional(value)) return boxTuple(Object.values(value), path);
  if (kind === 'bag') {
    const tuples = Array.from(value as unknown[], (element) => boxTuple(membersOfElement(element), path));
    return new Boxed(kind, tuples);
  }
  if (kind !== 'map' && kind !== 'tuple') return new Boxed(kind, value as NonNullable<Datum>);
  const entries = kind === 'map' ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
  return new Boxed(
    'map',
    new Map(entries.map(([key, entry]) => [mapKeyOf(key, path), boxValue(entry, [...path, String(key)])])),
  );
}

export function mapKeyOf(key: unknown, path: readonly string[]): string {
  if (typeof key === 'string') return key;
  throw new WrongValue(path, `has the key ${shown(key)}, but a map's keys are strings.`);
}

/** Whether this is a tuple without a schema, as a row shows one: `{ $0, $1 }`. */
function isPositional(value: unknown): value is object {
  const keys = isRecord(value) ? Object.keys(value) : [];
  return keys.length > 0 && keys.every((key, position) => key === `$${position}`);
}

function membersOfElement(element: unknown): unknown[] {
  return isPositional(element) ? Object.values(element) : Array.isArray(element) ? element : [element];
}

function boxTuple(members: readonly unknown[], path: readonly string[]): Boxed {
  return new Boxed(
    'tuple',
    Array.from(members, (member, position) => boxValue(member, [...path, `$${position}`])),
  );
}
