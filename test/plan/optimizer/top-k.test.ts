import { expect, test } from 'vitest';
import { planWith } from '../plans.ts';

const planOf = (script) => planWith(['topK'], script);

test('keeps only the rows that a limit will take, through a foreach', async () => {
  const plan = await planOf('out = LIMIT (FOREACH (ORDER p BY age DESC) GENERATE name) 2;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "order #1 by age desc, keeping the first 2",
      "foreach #2 generate name",
      "limit #3 to 2",
    ]
  `);
});

test('takes a count that is a scalar', async () => {
  const plan = await planOf("one = FILTER c BY city == 'paris'; out = LIMIT (ORDER p BY age) one.size;");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'c'; reads city, country, size",
      "filter #1 by city == 'paris'",
      "load 'p'; reads name, age, city",
      "order #3 by age, keeping the first #2.size",
    ]
  `);
});

test('sorts everything when a filter lies between', async () => {
  const plan = await planOf('out = LIMIT (FILTER (ORDER p BY age) BY age > 20) 1;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "order #1 by age",
      "filter #2 by age > 20",
      "limit #3 to 1",
    ]
  `);
});

test('sorts everything for a second reader', async () => {
  const plan = await planOf('o = ORDER p BY age; out = UNION (LIMIT o 1), o;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "order #1 by age",
      "limit #2 to 1",
      "union #3, #2",
    ]
  `);
});
