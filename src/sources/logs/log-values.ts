import { utf8Converter } from '../../formats/text/converter.ts';
import { parseSpans } from '../../formats/text/parse-spans.ts';
import { ENCODING_ADVICE } from '../../io/encoding.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { patternReader } from '../text/date-format.ts';
import type { ReportValue } from '../text/text-format.ts';
import type { LogColumn, ParseValues } from './log-layout.ts';
import type { CommonLogOptions } from './log-options.ts';
import { parseAnyTimes, timesBy } from './log-times.ts';

/** What logs write for no value: nothing, a dash, or a dash for each attempt. */
const NO_VALUE = /^[-,: ]*$/;

const NOT_UTF8 = { words: `is not UTF-8. ${ENCODING_ADVICE}.`, stops: false };

export function valueParser(column: LogColumn | undefined, { dateFormat }: CommonLogOptions): ParseValues {
  const parseTimes = dateFormat === undefined ? parseAnyTimes : timesBy(patternReader(dateFormat).read);
  return (spans, field, report) => {
    const reportUnlessNull: ReportValue = (kind, index, problem) => {
      if (kind === 'invalid-utf8') return report(kind, index, NOT_UTF8);
      const text = Buffer.from(spans.workspace.spanAt(spans.address, index)).toString('latin1');
      if (!NO_VALUE.test(text) || problem?.stops) report(kind, index, problem);
    };
    const isOwnType = column !== undefined && kindOf(field) === kindOf(column.field);
    const parse = (isOwnType && column.parse) || (kindOf(field) === 'datetime' ? parseTimes : parsePlain);
    return parse(spans, field, reportUnlessNull);
  };
}

const parsePlain: ParseValues = (spans, field, report) =>
  parseSpans(spans, field, { converter: utf8Converter, report });

/** nginx gives a value for each server that it tried, as in `0.500, 0.002 : 0.010`. */
export function attempts(combine: (values: number[]) => number): ParseValues {
  return (spans, field, report) =>
    parseSpans(spans, field, {
      converter: utf8Converter,
      report,
      readUnusual(bytes, type) {
        const values = bytes
          .toString()
          .split(/, | : /)
          .filter((value) => value !== '-');
        if (values.length === 0 || !values.every((value) => /^\d+(\.\d+)?$/.test(value))) return null;
        // Times are in milliseconds, and their sum should be too.
        return (
          utf8Converter.fromBytes(Buffer.from(String(Number(combine(values.map(Number)).toFixed(3)))), type) ?? null
        );
      },
    });
}
