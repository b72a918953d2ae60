import { expect, test } from 'vitest';
import { planWith } from '../plans.ts';

const planOf = (script) => planWith(['foldConstants'], script);

test('works out what reads no field, and keeps its name and type', async () => {
  const plan = await planOf("out = FOREACH p GENERATE age + 60 * 60, UPPER('a'), (long)(1 + 1) AS two;");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "foreach #1 generate age + 3600, 'A', 2 as two",
    ]
  `);
});

test('folds within nested operations', async () => {
  const plan = await planOf('out = FOREACH (GROUP p BY city) { old = FILTER p BY age > 6 * 5; GENERATE old; };');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "group #1 by city",
      "foreach #2 generate filter(p by age > 30) as old",
    ]
  `);
});

test('leaves a cast that warns for the rows that reach it', async () => {
  const plan = await planOf("out = FOREACH p GENERATE (age > 99 ? (int)CONCAT('x', 'y') : 1 + 1);");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "foreach #1 generate (age > 99 ? (int)'xy' : 2)",
    ]
  `);
});

test('leaves a call that fails for the rows that reach it', async () => {
  const plan = await planOf("out = FOREACH p GENERATE (age > 99 ? ToDate(CONCAT('x', 'y')) : null);");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "foreach #1 generate (age > 99 ? ToDate('xy') : null)",
    ]
  `);
});

test('leaves a volatile call, but not its neighbours', async () => {
  const plan = await planOf('out = FILTER p BY RANDOM() < 1 + 1;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "filter #1 by RANDOM() < 2",
    ]
  `);
});

test('leaves a scalar', async () => {
  const plan = await planOf("one = FILTER p BY name == 'bo'; out = FOREACH c GENERATE one.age + 1;");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "filter #1 by name == 'bo'",
      "load 'c'; reads city, country, size",
      "foreach #3 generate #2.age + 1",
    ]
  `);
});
