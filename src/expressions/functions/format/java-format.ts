import type { Boxed } from '../../../columns/datum.ts';
import { printDatum } from '../../../formats/text/print-datum.ts';
import { PROCESS_ZONE } from '../../../formats/text/time-zone.ts';
import { dynamicField } from '../../../schema/nested-fields.ts';
import { dateIn } from '../datetime/zoned-dates.ts';
import { formatFractional, formatWhole } from './format-number.ts';
import { formatTime } from './format-time.ts';
import { justified, partsOf, refusal, type Specifier } from './specifier.ts';

const DYNAMIC = dynamicField();

/** Java's `String.format`. */
export function compileFormat(format: string): (values: readonly Boxed[]) => string {
  const parts = partsOf(format);
  return (values) => {
    let result = '';
    for (const part of parts) result += typeof part === 'string' ? part : formatValue(values[part.position], part);
    return result;
  };
}

function formatValue(value: Boxed | undefined, specifier: Specifier): string {
  if (!value) throw refusal(specifier, 'has no argument');
  const text = converted(value, specifier);
  if (text === undefined) throw refusal(specifier, `cannot print this ${value.kind}. Cast it, or use %s`);
  return justified(specifier.isUpperCase ? text.toUpperCase() : text, specifier);
}

function converted(boxed: Boxed, specifier: Specifier): string | undefined {
  const { kind, value } = boxed;
  switch (specifier.conversion[0]) {
    case 's':
      return asJavaText(boxed).slice(0, specifier.precision);
    case 'b':
      return String(value !== false).slice(0, specifier.precision);
    case 'h':
      return hashOf(boxed)?.toString(16).slice(0, specifier.precision);
    case 'c':
      return kind === 'int' && Number(value) >>> 0 <= 0x10ffff ? String.fromCodePoint(Number(value)) : undefined;
    case 't':
      if (kind === 'long') return formatTime(dateIn(PROCESS_ZONE, Number(value)), specifier);
      return value instanceof Date ? formatTime(value, specifier) : undefined;
    case 'd':
    case 'o':
    case 'x':
      return kind === 'int' || typeof value === 'bigint'
        ? formatWhole(BigInt(value as bigint), kind, specifier)
        : undefined;
    default:
      return ['float', 'double', 'bigdecimal'].includes(kind)
        ? formatFractional(value as number, specifier)
        : undefined;
  }
}

function asJavaText(boxed: Boxed): string {
  if (!(boxed.value instanceof Map)) return printDatum(boxed, DYNAMIC);
  return `{${[...boxed.value].map(([key, entry]) => `${key}=${entry ? asJavaText(entry as Boxed) : null}`).join(', ')}}`;
}

/** Java's `hashCode`, without its sign. */
function hashOf({ kind, value }: Boxed): number | undefined {
  if (kind === 'int') return (value as number) >>> 0;
  if (kind === 'long') return Number(BigInt.asUintN(32, (value as bigint) ^ ((value as bigint) >> 32n)));
  if (kind !== 'chararray') return undefined;
  return (value as string).split('').reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) >>> 0, 0);
}
