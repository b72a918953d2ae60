import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concatenate } from '../../src/columns/concatenate.ts';
import { OffsetDate } from '../../src/columns/datum.ts';
import { slice } from '../../src/columns/slice.ts';
import { take } from '../../src/columns/take.ts';
import { fromValues, toValues } from '../../src/columns/values.ts';
import { fieldFromText } from '../../src/schema/arrow-fields.ts';

test.each([
  ['boolean', fc.boolean()],
  ['int', fc.integer()],
  ['long', fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  ['double', fc.double()],
  ['chararray', fc.string({ unit: 'grapheme' })],
  ['bytearray', fc.uint8Array()],
  [
    'datetime',
    fc
      .tuple(fc.integer(), fc.integer({ min: -720, max: 720 }))
      .map(([instant, offset]) => new OffsetDate(instant, offset)),
  ],
])('slice, concatenate and take do to a %s column what they do to an array', (kind, value) => {
  const field = fieldFromText(kind);
  const plain = (values) => values.map((item) => (item instanceof Date ? [item.getTime(), item.offsetMinutes] : item));
  fc.assert(
    fc.property(
      fc.array(fc.option(value), { maxLength: 40, size: 'max' }),
      fc.nat(),
      fc.array(fc.nat()),
      (values, cutAt, picks) => {
        const cut = cutAt % (values.length + 1);
        const column = fromValues(values, field);
        const rotated = concatenate([slice(column, cut, values.length - cut), slice(column, 0, cut)]);
        const expected = [...values.slice(cut), ...values.slice(0, cut)];
        expect(plain(toValues(rotated, field))).toEqual(plain(expected));
        const rows = picks.map((pick) => (pick % (values.length + 1)) - 1);
        expect(plain(toValues(take(rotated, Int32Array.from(rows)), field))).toEqual(
          plain(rows.map((row) => expected[row] ?? null)),
        );
      },
    ),
    { seed: 7 },
  );
});

test('strings come back whole, whatever their neighbours are', () => {
  const field = fieldFromText('chararray');
  const texts = fc.array(
    fc.option(fc.string({ unit: fc.constantFrom('a', 'é', '東', '😀', '\ufeff', 'x'.repeat(900)) })),
  );
  fc.assert(
    fc.property(texts, (values) => {
      expect(toValues(fromValues(values, field), field)).toEqual(values);
    }),
    { seed: 8 },
  );
  const broken = fromValues([Uint8Array.of(0x61, 0xe2), Uint8Array.of(0x82), 'b'], field);
  expect(toValues(broken, field)).toEqual(['a\ufffd', '\ufffd', 'b']);
});
