import { expect, test } from 'vitest';
import { planWith } from '../plans.ts';

const planOf = (script) => planWith(['pushLimits'], script);

test('tells the source the smallest limit, through a foreach', async () => {
  const plan = await planOf('out = LIMIT (FOREACH (LIMIT p 3) GENERATE name) 2;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; stops after 2 rows",
      "limit #1 to 3",
      "foreach #2 generate name",
      "limit #3 to 2",
    ]
  `);
});

test('tells every input of a union', async () => {
  const plan = await planOf('out = LIMIT (UNION (FOREACH p GENERATE city), (FOREACH c GENERATE city)) 99;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; stops after 99 rows",
      "foreach #1 generate city",
      "load 'c'; reads city, country, size; stops after 99 rows",
      "foreach #3 generate city",
      "union #2, #4",
      "limit #5 to 99",
    ]
  `);
});

test('stops at a FLATTEN, which may drop rows', async () => {
  const plan = await planOf('out = LIMIT (FOREACH p GENERATE FLATTEN(TOKENIZE(city))) 2;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "foreach #1 generate flatten(TOKENIZE(city))",
      "limit #2 to 2",
    ]
  `);
});

test('stops at a filter', async () => {
  const plan = await planOf('out = LIMIT (FILTER p BY age > 20) 1;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "filter #1 by age > 20",
      "limit #2 to 1",
    ]
  `);
});

test('reads a shared source for the reader that wants most', async () => {
  const plan = await planOf('out = UNION (LIMIT p 1), (LIMIT p 3);');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; stops after 3 rows",
      "limit #1 to 1",
      "limit #1 to 3",
      "union #2, #3",
    ]
  `);
});

test('reads all of a source that has a reader without a limit', async () => {
  const plan = await planOf('out = UNION (LIMIT p 1), p;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "limit #1 to 1",
      "union #2, #1",
    ]
  `);
});
