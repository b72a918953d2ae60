import { Decimal, FixedSizeBinary, makeData, Time, Uint64 } from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportFromText, importAsText } from '../../src/columns/arrow/spellings.ts';
import { fromValues, toValues } from '../../src/columns/values.ts';
import { scalarField } from '../../src/schema/arrow-fields.ts';

const TEXT = scalarField('chararray');

/** Gives the text of a value of so many bits, having checked that it is read back as the same bytes. */
function spelled(type, bits, value) {
  const bytes = Uint8Array.from({ length: bits / 8 }, (_, at) => Number(BigInt.asUintN(8, value >> BigInt(8 * at))));
  const column = importAsText(makeData({ type, length: 1, data: new type.ArrayType(bytes.buffer) }), TEXT, undefined);
  const back = exportFromText(column, type);
  expect(new Uint8Array(back.values.buffer)).toEqual(bytes);
  return toValues(column, TEXT)[0];
}

const upTo = (bits) => fc.integer({ min: 1, max: bits }).chain((some) => fc.bigInt(0n, 2n ** BigInt(some) - 1n));

test.each([32, 64, 128, 256])('decimals of %i bits', (bits) => {
  const check = (magnitude, sign, scale) => {
    const digits = String(magnitude).padStart(scale + 1, '0');
    const text = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
    expect(spelled(new Decimal(scale, 76, bits), bits, sign * magnitude)).toBe(
      sign * magnitude < 0 ? `-${text}` : text,
    );
  };
  fc.assert(fc.property(upTo(bits - 1), fc.constantFrom(1n, -1n), fc.nat(40), check), { numRuns: 300 });
});

test('unsigned longs', () => {
  const examples = [[2n ** 64n - 1n], [10n ** 19n], [10n ** 19n - 1n]];
  fc.assert(
    fc.property(upTo(64), (value) => spelled(new Uint64(), 64, value) === String(value)),
    { examples },
  );
});

test.each([
  [0, 32, 86_399n, '23:59:59'],
  [1, 32, -250n, '-00:00:00.250'],
  [2, 64, 1000n, '00:00:00.001'],
  [2, 64, -(2n ** 63n), '-2562047788:00:54.775808'],
  [3, 64, 32_700_000_000_001n, '09:05:00.000000001'],
])('a time in unit %i', (unit, bits, value, text) => {
  expect(spelled(new Time(unit, bits), bits, value)).toBe(text);
});

test('a UUID', () => {
  expect(spelled(new FixedSizeBinary(16), 128, 0xffeeddccbbaa99887766554433221100n)).toBe(
    '00112233-4455-6677-8899-aabbccddeeff',
  );
});

test.each([
  [new Decimal(1, 9, 32), '1.25'],
  [new Decimal(0, 9, 32), '2147483648'],
  [new Decimal(0, 9, 32), '4294967296'],
  [new Uint64(), '-1'],
  [new Time(0, 32), '00:00:00.250'],
])('%s does not take %s', (type, text) => {
  expect(exportFromText(fromValues([null, text], TEXT), type)).toBe(1);
});
