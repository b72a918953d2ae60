// The functions that loop over buffers, against their plain definitions.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OffsetDate } from '../../../src/columns/datum.ts';
import { scalarField } from '../../../src/schema/arrow-fields.ts';
import { call, operand } from './call.ts';

const textOf = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 5 });
const ASCII = 'az AZ@[`{\t\0';
const MAX_LONG = 2n ** 63n - 1n;
const instants = fc.integer({ min: -1e15, max: 1e15 });
const VALUES = {
  chararray: [textOf(ASCII), textOf(`${ASCII}éß日😀`)],
  int: [fc.integer({ min: -1, max: 6 }), fc.constant(0)],
  double: [
    fc.oneof(
      fc.double(),
      fc.integer().map((halves) => halves / 2),
    ),
  ],
  datetime: [fc.tuple(instants, fc.integer({ min: -840, max: 840 })).map((parts) => new OffsetDate(...parts))],
};

const clock = (date) => new Date(date.getTime() + date.offsetMinutes * 60_000);
const toLong = (whole) => {
  if (Math.abs(whole) >= 2 ** 63) return whole > 0 ? MAX_LONG : -MAX_LONG - 1n;
  return BigInt(whole || 0);
};
const substring = (text, start, stop) =>
  start < 0 || start > Math.min(stop, text.length)
    ? null
    : text.slice(start, stop).toWellFormed().replaceAll('\ufffd', '?');

test.each([
  ['SIZE', ['chararray'], (text) => BigInt(text.length)],
  ['LOWER', ['chararray'], (text) => text.toLowerCase()],
  ['UPPER', ['chararray'], (text) => text.toUpperCase()],
  ['TRIM', ['chararray'], (text) => text.replace(/^[\0- ]+|[\0- ]+$/g, '')],
  ['LTRIM', ['chararray'], (text) => text.replace(/^ +/, '')],
  ['RTRIM', ['chararray'], (text) => text.replace(/ +$/, '')],
  ['CONCAT', ['chararray', 'chararray', 'chararray'], (...parts) => parts.join('')],
  ['STARTSWITH', ['chararray', 'chararray'], (text, part) => text.startsWith(part)],
  ['ENDSWITH', ['chararray', 'chararray'], (text, part) => text.endsWith(part)],
  ['SUBSTRING', ['chararray', 'int', 'int'], substring],
  ['ROUND', ['double'], (value) => toLong(Math.round(value))],
  ['FLOOR', ['double'], Math.floor],
  ['GetYear', ['datetime'], (date) => clock(date).getUTCFullYear()],
  ['GetMonth', ['datetime'], (date) => clock(date).getUTCMonth() + 1],
  ['GetDay', ['datetime'], (date) => clock(date).getUTCDate()],
  ['GetHour', ['datetime'], (date) => clock(date).getUTCHours()],
  ['GetMilliSecond', ['datetime'], (date) => clock(date).getUTCMilliseconds()],
  ['ToUnixTime', ['datetime'], (date) => BigInt(date.getTime()) / 1000n],
  ['DaysBetween', ['datetime', 'datetime'], (end, start) => BigInt(end - start) / 86_400_000n],
])('%s', (name, kinds, definition) => {
  const tables = [0, -1].map((variety) =>
    fc.array(fc.tuple(...kinds.map((kind) => fc.option(VALUES[kind].at(variety), { freq: 12 })))),
  );
  const property = fc.property(fc.oneof(...tables), (rows) => {
    const operands = kinds.map((kind, position) =>
      operand(
        kind,
        rows.map((row) => row[position]),
      ),
    );
    expect(call(name, operands)).toEqual(rows.map((row) => (row.includes(null) ? null : definition(...row))));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a plain timestamp is in UTC', () => {
  const dates = operand(scalarField('datetime'), [new Date('2021-01-31T23:30:00Z'), null]);
  expect(call('GetHour', [dates])).toEqual([23, null]);
  expect(call('AddDuration', [dates, operand('chararray', ['P1M', 'P1M'])])).toEqual([
    new Date('2021-02-28T23:30:00Z'),
    null,
  ]);
});
