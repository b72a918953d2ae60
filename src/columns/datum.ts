import type { Kind } from '../schema/pig-type.ts';

/** A simple value as a row holds it. A long and a biginteger are bigints, and a bigdecimal is its digits. */
export type Value = boolean | number | bigint | string | Uint8Array | Date | null;

/** Any value, within the engine. A tuple is an array of its members, and a bag an array of tuples. */
export type Datum = Value | Boxed | Datum[] | Map<string, Datum>;

/** A value of a dynamic column. Whatever it contains is boxed too, or null. */
export class Boxed {
  readonly kind: Kind;
  readonly value: NonNullable<Datum>;

  constructor(kind: Kind, value: NonNullable<Datum>) {
    this.kind = kind;
    this.value = value;
  }
}

/** The zone of a datetime whose offset holds all year. The others are numbered in formats/text/time-zone.ts. */
export const FIXED_OFFSET = 0;

/** A datetime that remembers the offset it was written with, and the zone that gave it that. */
export class OffsetDate extends Date {
  readonly offsetMinutes: number;
  readonly zone: number;

  constructor(instant: number, offsetMinutes: number, zone = FIXED_OFFSET) {
    super(instant);
    this.offsetMinutes = offsetMinutes;
    this.zone = zone;
  }
}
