import type { TimeZone } from '../../../formats/text/time-zone.ts';

/** Node keeps to the names that these places once had. */
const RENAMED = new Map([
  ['Africa/Asmera', 'Africa/Asmara'],
  ['America/Buenos_Aires', 'America/Argentina/Buenos_Aires'],
  ['America/Godthab', 'America/Nuuk'],
  ['America/Indianapolis', 'America/Indiana/Indianapolis'],
  ['America/Louisville', 'America/Kentucky/Louisville'],
  ['Asia/Calcutta', 'Asia/Kolkata'],
  ['Asia/Katmandu', 'Asia/Kathmandu'],
  ['Asia/Rangoon', 'Asia/Yangon'],
  ['Asia/Saigon', 'Asia/Ho_Chi_Minh'],
  ['Atlantic/Faeroe', 'Atlantic/Faroe'],
  ['Europe/Kiev', 'Europe/Kyiv'],
]);

/** Node knows a zone's abbreviation only in the locales that use it. */
const LOCALES = ['en-US', 'en-GB', 'en-CA', 'en-AU', 'en-IN', 'en-SG', 'en-HK', 'en-ZA', 'ja-JP', 'pt-BR'];
const words = new Map<string, string | undefined>();

export function spellOffset(minutes: number, separator = ':'): string {
  const parts = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
  return (minutes < 0 ? '-' : '+') + parts.map((part) => String(part).padStart(2, '0')).join(separator);
}

export function identifierOf(zone: TimeZone, offset: number): string {
  const name = zone.name();
  return name === undefined ? fixedName(offset) : (RENAMED.get(name) ?? name);
}

/** Such as EST, or Eastern Standard Time. Failing that, the offset. */
export function zoneInWords(zone: TimeZone, date: Date, style: 'short' | 'long'): string {
  const offset = zone.offsetAt(date.getTime());
  const timeZone = zone.name() ?? (offset === 0 ? 'UTC' : undefined);
  if (timeZone === undefined) return fixedName(offset);
  const key = `${timeZone} ${date.getUTCFullYear()} ${offset} ${style}`;
  if (!words.has(key)) words.set(key, lookUp(timeZone, date, style));
  return words.get(key) ?? spellOffset(offset);
}

function fixedName(offset: number): string {
  return offset === 0 ? 'UTC' : spellOffset(offset);
}

function lookUp(timeZone: string, date: Date, timeZoneName: 'short' | 'long'): string | undefined {
  for (const locale of timeZoneName === 'short' ? LOCALES : LOCALES.slice(0, 1)) {
    const parts = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName }).formatToParts(date);
    const name = parts.find(({ type }) => type === 'timeZoneName')?.value;
    if (name && !/\d/.test(name)) return name;
  }
  return undefined;
}
