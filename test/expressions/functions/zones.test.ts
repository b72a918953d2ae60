import { afterEach, expect, test, vi } from 'vitest';
import { box, decodeBoxed, encodeBoxed } from '../../../src/columns/boxed.ts';
import { printValue } from '../../../src/formats/text/print-value.ts';
import { fieldFromText } from '../../../src/schema/arrow-fields.ts';
import { call, operand, texts } from './call.ts';

afterEach(() => vi.unstubAllEnvs());

function dayAfter(dates) {
  const later = call('AddDuration', [operand('datetime', dates), texts(...dates.map(() => 'P1D'))]);
  return later.map((date) => printValue(date, 'datetime'));
}

// The second spelling is left to the converter, the others are read by a kernel.
const EVE_OF_SUMMER_TIME = texts('2021-03-13T12:00:00', '2021-W10-6T12', '2021-03-13T12:00:00-05:00');
const NEXT_DAY = ['2021-03-14T12:00:00.000-04:00', '2021-03-14T12:00:00.000-04:00', '2021-03-14T12:00:00.000-05:00'];

test("text without an offset is in the process's zone, and follows its rules", () => {
  vi.stubEnv('TZ', 'America/New_York');
  expect(dayAfter(call('ToDate', [EVE_OF_SUMMER_TIME]))).toEqual(NEXT_DAY);
});

test("the property wins over the process's zone", () => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  const properties = { 'pig.datetime.default.tz': 'America/New_York' };
  expect(dayAfter(call('ToDate', [EVE_OF_SUMMER_TIME], { properties }))).toEqual(NEXT_DAY);
});

test('a dynamic value keeps its zone', () => {
  const [date] = call('ToDate', [texts('2021-03-13 12'), texts('yyyy-MM-dd HH'), texts('America/New_York')]);
  const { value } = decodeBoxed(encodeBoxed(box(date, fieldFromText('datetime'))));
  expect(dayAfter([value])).toEqual([NEXT_DAY[0]]);
});

test.each(['Mars/Olympus', 'BST', '+25:00'])('%s is no zone', (zone) => {
  const properties = { 'pig.datetime.default.tz': zone };
  expect(() => call('ToDate', [texts('2021')], { properties })).toThrow(`"${zone}" is no time zone`);
});

test('a datetime beyond what a Date holds is an error', () => {
  expect(() => call('ToDate', [operand('long', [2n ** 62n])])).toThrow('within 273,790 years');
  const [date] = call('ToDate', [texts('2021'), texts('yyyy'), texts('Europe/Paris')]);
  expect(() => call('AddDuration', [operand('datetime', [date]), texts('P999999Y')])).toThrow('within 273,790 years');
});
