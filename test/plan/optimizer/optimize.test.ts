import { expect, test } from 'vitest';
import { linesOf, planWith, relationOf } from '../plans.ts';

const TOP = `
  adults = FILTER p BY age > 6 * 3;
  counts = FOREACH (GROUP adults BY city) GENERATE group, COUNT_STAR(adults) AS n;
  out = LIMIT (ORDER counts BY n DESC, group) 1;
`;

test('the rules work together', async () => {
  const plan = await planWith(['foldConstants', 'pushFilters', 'topK', 'partialAggregation', 'pruneColumns'], TOP);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads city; where age > 18",
      "foreach #1 generate city, 1",
      "aggregate #2 by city with sum($1) using 'partial'",
      "aggregate #3 by city with sum($1)",
      "foreach #4 generate city, ($1 is null ? 0 : $1)",
      "foreach #5 generate group, $1 as n",
      "order #6 by n desc, group, keeping the first 1",
      "limit #7 to 1",
    ]
  `);
});

test('a rule that is switched off leaves the others on', async () => {
  const { plan } = await relationOf('out = FOREACH (FILTER p BY age > 6 * 3) GENERATE name;');
  expect(await linesOf([plan], { pushFilters: false })).toEqual([
    "load 'p'; reads name, age",
    'filter #1 by age > 18',
    'foreach #2 generate name',
  ]);
  expect((await linesOf([plan], false))[1]).toBe('filter #1 by age > 6 * 3');
});

test('an output that another reads keeps all its rows and columns', async () => {
  const { plan } = await relationOf('out = LIMIT (FOREACH (FILTER p BY age > 20) GENERATE name) 1;');
  const people = plan.inputs[0].inputs[0].inputs[0];
  expect((await linesOf([plan, people], true))[0]).toBe("load 'p'; reads name, age, city; is output 2");
});

test.each([
  [{ pushFilter: false }, 'no optimizer rule "pushFilter". Did you mean "pushFilters"?'],
  [{ topK: 'off' }, 'the optimizer rule topK is switched with true or false.'],
  ['off', 'optimizer must be true, false, or rules to switch'],
])('%j is refused', async (optimizer, message) => {
  await expect((await relationOf('out = LIMIT p 1;')).toArray({ optimizer })).rejects.toThrow(message);
});

test('a bag that has no name is aggregated early too', async () => {
  const plan = await planWith(['partialAggregation'], 'out = FOREACH (GROUP (LIMIT p 9) BY city) GENERATE COUNT($1);');
  expect(plan.join('\n')).toMatch(/^aggregate /m);
});

test.each(['TOP(1, 2, p)', 'TOP(2, 0, p.(age, name))', 'TOP(0, 0, p)'])(
  '%s builds no bag, even where a group has no tuples',
  async (top) => {
    const script = `out = FOREACH (COGROUP p BY city, c BY city) GENERATE group, ${top};`;
    expect((await planWith(['partialAggregation'], script)).join('\n')).toContain('aggregate #');
  },
);
