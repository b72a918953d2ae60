// The kernels against JavaScript's own conversions, and against the value-by-value converter that they stand in for.
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { printFloating } from '../../src/formats/text/print-value.ts';
import { pigStorage, utf8Converter } from '../../src/index.ts';
import { loadText, read, stored } from '../support/streams.ts';

const sample = (arbitrary, numRuns = 20_000) => fc.sample(arbitrary, { seed: 3, numRuns });
const lines = (texts) => `${texts.join('\n')}\n`;
const relationOf = (texts, type, using = 'pig') => loadText(lines(texts), { schema: `value:${type}`, using });
const parse = async (texts, type, using) => (await read(relationOf(texts, type, using))).rows.flat();
const reprint = async (texts, type, using = 'pig') => (await stored(relationOf(texts, type), using)).text;
/** A copy of the default converter is not recognised, so every value goes through it. */
const valueByValue = pigStorage({ converter: { ...utf8Converter } });

const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength, size: 'max' });
const decimals = fc
  .tuple(fc.constantFrom('', '-'), digits(10), digits(19), fc.constantFrom('', '', '', 'e5', 'E-7', 'e+22', 'e-30'))
  .map(([sign, whole, fraction, exponent]) => `${sign}${whole}.${fraction}${exponent}`);

afterEach(() => {
  process.env.TZ = 'UTC';
});

test('longs of every length are read and printed exactly', async () => {
  const longs = sample(fc.tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.nat(63))).map(
    ([long, shift]) => long >> BigInt(shift),
  );
  longs.push(
    -(2n ** 63n),
    2n ** 63n - 1n,
    ...Array.from({ length: 19 }, (_, power) => [10n ** BigInt(power), 10n ** BigInt(power) - 1n]).flat(),
  );
  expect(await parse(longs, 'long')).toEqual(longs);
  expect(await reprint(longs, 'long')).toBe(lines(longs));
});

test('doubles are correctly rounded', async () => {
  const shortest = sample(fc.tuple(fc.integer(), fc.integer({ min: 1, max: 1e6 }))).map(([top, bottom]) =>
    String(top / bottom),
  );
  const ties = ['9007199254740993', '4503599627370496.5', '4503599627370497.5', '1125899906842624.125'];
  const texts = [...sample(decimals), ...shortest, ...ties];
  expect(await parse(texts, 'double')).toEqual(texts.map(Number));
});

test('doubles print with the fewest digits that read back', async () => {
  const doubles = sample(
    fc.tuple(fc.integer({ min: 1000 }), fc.integer({ min: 3, max: 6 }), fc.constantFrom(1, 1, 3, -7)),
  )
    .map(([whole, places, divisor]) => whole / 10 ** places / divisor)
    .filter((value) => Math.abs(value) >= 0.001);
  doubles.push(...sample(fc.double({ min: 0.001, max: 9_999_999, noNaN: true })));
  const expected = doubles.map((value) => (Number.isInteger(value) ? `${value}.0` : String(value)));
  expect(await reprint(doubles, 'double')).toBe(lines(expected));
});

test.each(['double', 'float'])('a %s of any size is read and printed as JavaScript would', async (type) => {
  const narrow = type === 'float' ? Math.fround : (value) => value;
  const most = type === 'float' ? 46 : 325;
  const exponents = Array.from({ length: 2 * most }, (_, index) => index - most);
  const drawn = sample(fc.tuple(digits(17), fc.constantFrom(...exponents), fc.constantFrom('', '-')), 100_000);
  const written = [
    ...drawn.map(([all, exponent, sign]) => `${sign}${all[0]}.${all.slice(1)}0e${exponent}`),
    ...drawn.slice(0, 5000).map(([all, exponent]) => `0.${'0'.repeat(Math.abs(exponent) % 15)}${all}`),
    ...exponents.flatMap((exponent) => [`1e${exponent}`, `9.999999999999999e${exponent}`, String(2 ** (3 * exponent))]),
  ].filter((text) => text !== 'Infinity');
  if (type === 'double') expect(await parse(written, type)).toEqual(written.map(Number));
  const printed = written.map((text) => printFloating(narrow(Number(text)), type));
  expect((await reprint(printed, type)).split('\n', printed.length)).toEqual(printed);
});

test('a float is rounded once, where a double would fall midway between two', async () => {
  const [even, odd] = new Float32Array(Uint32Array.of(0x15ae43fe, 0x15ae43fd).buffer);
  const texts = ['7.0385313E-26', '7.038531E-26'];
  expect(await parse([...texts, '7.006492321624086E-46'], 'float')).toEqual([even, odd, 2 ** -149]);
  expect(await reprint(texts, 'float')).toBe(lines(texts));
});

test('datetimes are read and printed as Date does', async () => {
  const dates = sample(fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }));
  const texts = dates.map((date) => date.toISOString());
  expect(await parse(texts, 'datetime')).toEqual(dates);
  expect(await reprint(texts, 'datetime')).toBe(lines(texts));
});

test.each(['int', 'long', 'float', 'double', 'boolean', 'datetime'])(
  'the kernels agree with the converter on any %s',
  async (type) => {
    const junk = fc.string({ unit: fc.constantFrom(...'0123456789..--+eELf /:'), maxLength: 22 });
    const damaged = fc
      .tuple(
        fc.constantFrom('2024-02-29T23:59:59.987-05:30', '1969-12-31 00:00:00', 'false', 'TRUE', '-2147483648'),
        fc.nat(30),
        fc.constantFrom('', ...'0239:-.TZ e\u0005'),
      )
      .map(([text, at, character]) => text.slice(0, at) + character + text.slice(at + 1));
    const texts = sample(
      fc.oneof(
        junk,
        damaged,
        decimals,
        digits(21),
        digits(7).map((text) => `0.${text}`),
      ),
    );
    const values = await parse(texts, type);
    expect(values.filter((value) => value !== null).length).toBeGreaterThan(100);
    expect(values).toEqual(await parse(texts, type, valueByValue));
    expect(await reprint(texts, type)).toBe(await reprint(texts, type, valueByValue));
  },
);

test.each(['int', 'long', 'float', 'double'])(
  'every short spelling of a %s is read as the converter reads it',
  async (type) => {
    let texts = [''];
    for (let length = 1; length <= 5; length++)
      texts = ['', ...texts.flatMap((text) => [...'-.07:'].map((last) => text + last))];
    const edges = ['', '-'].flatMap((sign) =>
      ['9999999', '99999999', '999999999', '1234567.', '.1234567', '123.4567', '1.2.3456', '16777217', '0.000001'].map(
        (text) => sign + text,
      ),
    );
    // Four are read at once, so each is tried in each of the four places, between long numbers and nulls.
    const mixed = edges.flatMap((edge) => [edge, '1234567890123', '', '5', '']);
    const all = [...texts, ...mixed, '1', ...mixed, '1', ...mixed, '1', ...mixed];
    const [fast, slow] = [await read(relationOf(all, type)), await read(relationOf(all, type, valueByValue))];
    expect(fast).toEqual(slow);
    expect(fast.rows[all.indexOf('-707')]).toEqual([type === 'long' ? -707n : -707]);
  },
);

test('doubles at the edges of the short form print as in Java', async () => {
  const texts = [
    '0.0',
    '-0.0',
    '0.001',
    '9.99E-4',
    '0.00100001',
    '9999999.99999999',
    '1.0E7',
    '-1.5',
    '0.123456789',
    'NaN',
    '',
  ];
  expect(await reprint(texts, 'double')).toBe(lines(texts));
});

test('a time without an offset is in the local zone, and one with an offset is not', async () => {
  process.env.TZ = 'Europe/Berlin';
  const texts = [
    '2024-01-15T12:00:00',
    '2024-07-15 12:00:00',
    '2024-07-15T12:00',
    '2024-10-27T02:30:00',
    '1969-12-31T23:59:58Z',
  ];
  expect((await reprint(texts, 'datetime')).split('\n', 5)).toEqual([
    '2024-01-15T12:00:00.000+01:00',
    '2024-07-15T12:00:00.000+02:00',
    '2024-07-15T12:00:00.000+02:00',
    '2024-10-27T02:30:00.000+02:00',
    '1969-12-31T23:59:58.000Z',
  ]);
  expect((await parse(texts, 'datetime'))[1]).toEqual(new Date('2024-07-15T10:00:00Z'));
});

test('bytes that are not UTF-8 are replaced and reported, even if two fields would make a character', async () => {
  const relation = loadText(Buffer.from('ok\ncaf\xe9\n', 'latin1'), { schema: 's:chararray', using: 'pig' });
  expect(await read(relation)).toEqual({ rows: [['ok'], ['caf\ufffd']], warnings: [['invalid-utf8', 2]] });
  const halves = loadText(Buffer.from('\xc3\n\xa9\n', 'latin1'), { schema: 's:chararray', using: 'pig' });
  expect((await read(halves)).warnings).toEqual([
    ['invalid-utf8', 1],
    ['invalid-utf8', 2],
  ]);
});

test("a source's converter casts its bytearrays, also later in the job", async () => {
  const converter = {
    fromBytes: (bytes, { kind }) =>
      kind === 'int' ? Number.parseInt(Buffer.from(bytes).toString(), 16) || null : 'text',
    toBytes: (value) => Buffer.from(value.toString(16)),
  };
  const using = pigStorage({ converter });
  const relation = (schema) => loadText('ff\t10\nzz\t20\n', { schema, using });
  const cast = relation('a:int, b')
    .limit(5)
    .foreach((r) => ({ a: r.a, b: r.b }))
    .foreach((r) => ({ a: r.a, b: r.b.add(1) }));
  expect(await read(cast)).toEqual({
    rows: [
      [255, 17],
      [null, 33],
    ],
    warnings: [['failed-cast', 2]],
  });
  expect(
    (
      await read(
        relation(undefined)
          .filter((r) => r.$1.gt(16))
          .foreach((r) => ({ n: r.$1.cast('int') })),
      )
    ).rows,
  ).toEqual([[32]]);
  expect((await stored(relation('a:int, b'), using)).text).toBe('ff\t10\n\t20\n');
});

test('a bare number is a year only if it has at most four digits', async () => {
  expect(await parse(['2024', '45365', '20240314'], 'datetime')).toEqual([new Date('2024-01-01'), null, null]);
});
