import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileSteps, load, mayMatch, pigStorage } from '../../src/index.ts';
import { EXAMPLE_LOG } from '../support/files.ts';

const schema = 'i:int, l:long, f:float, d:double, s:chararray, t:datetime, b:boolean, raw, m:bigdecimal, u:(n:int)';

async function filtersOf(condition) {
  let heard = [];
  const fieldsToRead = ({ filters }) => {
    heard = filters;
    return { filters: true };
  };
  const steps = await compileSteps(`filter by ${condition}`);
  await load(EXAMPLE_LOG, { schema, using: { ...pigStorage(), fieldsToRead } })
    .pipe(steps)
    .explain();
  return heard;
}

const compares = (name, operator, type, value) => ({
  kind: 'comparison',
  path: name.split('.'),
  operator,
  type,
  value,
});

test.each([
  ['l > 2 + 3', compares('l', '>', 'long', 5n)],
  ['1.5 >= i', compares('i', '<=', 'double', 1.5)],
  ['NOT u.n < 3', compares('u.n', '>=', 'int', 3)],
  ["t < ToDate('2026-01-31T00:00:00Z')", compares('t', '<', 'datetime', new Date('2026-01-31'))],
  ['NOT b', compares('b', '==', 'boolean', false)],
  ['s IS NOT NULL', { kind: 'isNotNull', path: ['s'] }],
  ["s IN ('a', 'b', 'c')", { kind: 'in', path: ['s'], type: 'chararray', values: ['a', 'b', 'c'] }],
  ['NOT i IN (1, 2)', { kind: 'and', conditions: [compares('i', '!=', 'int', 1), compares('i', '!=', 'int', 2)] }],
  [
    "i == 1 OR (s IS NULL AND s MATCHES 'x')",
    { kind: 'or', conditions: [compares('i', '==', 'int', 1), { kind: 'isNull', path: ['s'] }] },
  ],
  ["i == 1 OR s MATCHES 'x'", undefined],
  ["NOT (i == 1 AND s MATCHES 'x')", undefined],
  ['raw > 5', undefined],
  ['i < l', undefined],
  ['i + 1 < 5', undefined],
])('describes %s', async (condition, expected) => {
  expect((await filtersOf(condition))[0].condition).toEqual(expected);
});

test.each([
  ['i > 5', { min: 1, max: 5 }, false],
  ['i >= 5', { min: 1, max: 5 }, true],
  ['i > 5', { min: 1 }, true],
  ['i != 5', { min: 5, max: 5, nullCount: 1 }, false],
  ['i == 5', { nullCount: 3, rowCount: 3 }, false],
  ['i IS NULL', { nullCount: 0 }, false],
  ['i IS NULL', {}, true],
  ['i IN (0, 9)', { min: 1, max: 8 }, false],
  ['l == 9007199254740993L', { min: 0n, max: 9007199254740992n }, false],
  ['l == 16777216.0f', { min: 16777217n, max: 16777217n }, true],
  ['d > 5', { min: 1, max: 2, mayHaveNaN: true }, true],
  ['d == 5', { min: 1, max: 2, mayHaveNaN: true }, false],
  ['d < 0.0', { min: 0, max: 2 }, true],
  ["s > '\uff5e'", { min: 'a', max: '\u{1f600}' }, true],
  ["s < 'b'", { min: Buffer.from('b') }, false],
  ['m > 9.5BD', { min: '1', max: '10.25' }, true],
  ["t < ToDate('2026-01-31T00:00:00Z')", { min: new Date('2026-01-31') }, false],
  ['b', { min: false, max: false }, false],
])('%s in %o may match: %s', async (condition, range, expected) => {
  const [filter] = await filtersOf(condition);
  expect(mayMatch(filter.condition, () => range)).toBe(expected);
});

test('a range of whole numbers may match just if one of them does', () => {
  const tests = { '==': (a, b) => a === b, '!=': (a, b) => a !== b, '<': (a, b) => a < b, '>=': (a, b) => a >= b };
  const small = fc.integer({ min: -3, max: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(tests)), small, fc.nat(3), small, (operator, min, span, value) => {
      const values = Array.from({ length: span + 1 }, (_, step) => min + step);
      const may = mayMatch(compares('i', operator, 'int', value), () => ({ min, max: min + span }));
      expect(may).toBe(values.some((each) => tests[operator](each, value)));
    }),
  );
});
