// A log's times are instants, whatever offset they were written with.

import { bitmapOf, clearBit } from '../../columns/bitmap.ts';
import { isValid, makeColumn } from '../../columns/column.ts';
import type { OffsetDate } from '../../columns/datum.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { parseSpans } from '../../formats/text/parse-spans.ts';
import { readDatetime } from '../../formats/text/read-datetime.ts';
import { fieldFromText, scalarField } from '../../schema/arrow-fields.ts';
import { timeReader } from '../text/date-format.ts';
import type { ParseValues } from './log-layout.ts';

const SERVER_PATTERN = 'dd/MMM/yyyy:HH:mm:ss Z';
const LATEST_INSTANT = 8.64e15;

type ReadTime = (text: string) => OffsetDate | undefined;

/** ISO 8601, or the spelling of web servers. */
export const parseAnyTimes: ParseValues = (spans, field, report) => {
  let readServerTime: ReadTime | undefined;
  const readUnusual = (bytes: Buffer): OffsetDate | null => {
    const text = bytes.toString();
    if (text[2] !== '/') return readDatetime(text);
    readServerTime ??= remembering(timeReader(SERVER_PATTERN));
    return readServerTime(text) ?? null;
  };
  const zoned = fieldFromText('datetime');
  const [instants] = parseSpans(spans, zoned, { converter: utf8Converter, readUnusual, report }).children;
  return instants.clone(field.type);
};

export function timesBy(readTime: ReadTime): ParseValues {
  return (spans, field, report) => {
    const read = remembering(readTime);
    const converter = {
      ...utf8Converter,
      fromBytes: (bytes: Uint8Array) => read(String(bytes).trim().replace(/ {2,}/g, ' ')) ?? null,
    };
    return parseSpans(spans, field, { converter, report });
  };
}

/** Counts since 1970, of which there are so many in a second. */
export function epochTimes(perSecond: number): ParseValues {
  return (spans, { type }, report) => {
    const counts = parseSpans(spans, scalarField('double'), { converter: utf8Converter, report });
    const validity = bitmapOf(counts.length, (row) => isValid(counts, row));
    const words = new Int32Array(2 * counts.length);
    for (let row = 0; row < counts.length; row++) {
      const count: number = counts.values[row];
      const instant = perSecond === 1 ? Math.round(1000 * count) : Math.floor(count / (perSecond / 1000));
      if (!(Math.abs(instant) <= LATEST_INSTANT)) {
        clearBit(validity, row);
        report('failed-cast', row);
      }
      words[2 * row] = instant;
      words[2 * row + 1] = Math.floor(instant / 2 ** 32);
    }
    return makeColumn(type, counts.length, { values: new BigInt64Array(words.buffer), validity });
  };
}

/** Neighbouring lines often have the same time. */
function remembering(read: ReadTime): ReadTime {
  let last: { text?: string; time?: OffsetDate } = {};
  return (text) => {
    if (text !== last.text) last = { text, time: read(text) };
    return last.time;
  };
}
