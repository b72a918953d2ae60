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
  /** What a finer timestamp has after its millisecond. */
  readonly nanoseconds: number;

  constructor(instant: number, offsetMinutes: number, zone = FIXED_OFFSET, nanoseconds = 0) {
    super(instant);
    this.offsetMinutes = offsetMinutes;
    this.zone = zone;
    this.nanoseconds = nanoseconds;
  }
}

/** How a row gives a datetime that falls between two milliseconds. */
export class PreciseDate extends Date {
  /** After the millisecond: 1 to 999,999. */
  readonly nanoseconds: number;

  constructor(instant: number, nanoseconds: number) {
    super(instant);
    this.nanoseconds = nanoseconds;
  }

  override toISOString(): string {
    return `${super.toISOString().slice(0, -1)}${finerDigits(this.nanoseconds)}Z`;
  }
}

export function nanosecondsIn(value: unknown): number {
  return value instanceof OffsetDate || value instanceof PreciseDate ? value.nanoseconds : 0;
}

/** The digits that follow those of the milliseconds: none, three or six. */
export function finerDigits(nanoseconds: number): string {
  return String(nanoseconds)
    .padStart(6, '0')
    .replace(/(000)+$/, '');
}
