// The proleptic Gregorian calendar. Years are counted from March here, which puts the leap day last.

export const MILLISECONDS_PER_DAY: i64 = 86400000;

const DAYS_PER_400_YEARS = 146097;
const DAYS_FROM_YEAR_0_TO_1970 = 719468;

export function daysInMonth(year: i32, month: i32): i32 {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** For years from 1 on. */
export function daysSince1970(year: i32, month: i32, day: i32): i32 {
  const years = u32(year - i32(month <= 2));
  const dayOfYear = (153 * u32(month > 2 ? month - 3 : month + 9) + 2) / 5 + u32(day) - 1;
  return i32(years * 365 + years / 4 - years / 100 + years / 400 + dayOfYear) - DAYS_FROM_YEAR_0_TO_1970;
}

/** The date as `year << 9 | month << 5 | day`. */
export function dateOf(days: i64): i64 {
  const sinceYear0 = days + DAYS_FROM_YEAR_0_TO_1970;
  const era = floorDivide(sinceYear0, DAYS_PER_400_YEARS);
  const dayOfEra = u32(sinceYear0 - era * DAYS_PER_400_YEARS);
  const yearOfEra = (dayOfEra - dayOfEra / 1460 + dayOfEra / 36524 - dayOfEra / 146096) / 365;
  const dayOfYear = dayOfEra - (365 * yearOfEra + yearOfEra / 4 - yearOfEra / 100);
  const monthFromMarch = (5 * dayOfYear + 2) / 153;
  const day = dayOfYear - (153 * monthFromMarch + 2) / 5 + 1;
  const month = monthFromMarch < 10 ? monthFromMarch + 3 : monthFromMarch - 9;
  return ((era * 400 + i64(yearOfEra) + i64(month <= 2)) << 9) | i64((month << 5) | day);
}

export function floorDivide(dividend: i64, divisor: i64): i64 {
  return dividend / divisor - i64(dividend % divisor < 0);
}
