import { expect, test } from 'vitest';
import { planWith } from '../plans.ts';

const planOf = (script) => planWith(['pruneColumns'], script);

test('drops what nothing reads, down to the source', async () => {
  const plan = await planOf(`
    out = FOREACH (FOREACH p GENERATE city, UPPER(name) AS big, age + 1 AS next) GENERATE next;
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads age",
      "foreach #1 generate age + 1 as next",
    ]
  `);
});

test("drops a filter's column before the rows are sorted", async () => {
  const plan = await planOf("out = FOREACH (ORDER (FILTER p BY city == 'london') BY age) GENERATE name;");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "filter #1 by city == 'london'",
      "foreach #2 generate name, age",
      "order #3 by age",
      "foreach #4 generate name",
    ]
  `);
});

test('keeps the keys of a join, and the prefixes of its names', async () => {
  const plan = await planOf('out = FOREACH (JOIN p BY city, c BY city) GENERATE size, name;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, city",
      "load 'c'; reads city, size",
      "join #1 by city, #2 by city",
      "foreach #3 generate c::size, p::name",
    ]
  `);
});

test('keeps a column of a side that only multiplies the rows', async () => {
  const plan = await planOf('out = FOREACH (CROSS p, c) GENERATE country;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name",
      "load 'c'; reads country",
      "cross #1, #2",
      "foreach #3 generate c::country",
    ]
  `);
});

test('narrows the inputs of a union alike', async () => {
  const plan = await planOf('out = FOREACH (UNION (FILTER p BY age > 20), p) GENERATE city;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads age, city",
      "filter #1 by age > 20",
      "foreach #2 generate city",
      "foreach #1 generate city",
      "union #3, #4",
    ]
  `);
});

test('keeps every column for distinct', async () => {
  const plan = await planOf('out = FOREACH (DISTINCT p) GENERATE city;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "distinct #1",
      "foreach #2 generate city",
    ]
  `);
});

test('counts a rank among the columns', async () => {
  const plan = await planOf('out = FOREACH (RANK p BY age) GENERATE city, rank_p;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads age, city",
      "rank #1 by age as rank_p",
      "foreach #2 generate city, rank_p",
    ]
  `);
});

test('keeps only the members of a bag that are read', async () => {
  const plan = await planOf(`
    out = FOREACH (GROUP c BY country) { o = ORDER c BY size; l = LIMIT o 1; GENERATE l.size; };
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'c'; reads country, size",
      "group #1 by country",
      "foreach #2 generate limit(order(c by size), 1).size",
    ]
  `);
});

test('keeps the first member of a bag for COUNT', async () => {
  const plan = await planOf('out = FOREACH (FILTER (GROUP p BY 1) BY COUNT(p) > 0) GENERATE p.city;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, city",
      "group #1 by 1",
      "filter #2 by COUNT(p) > 0",
      "foreach #3 generate p.city",
    ]
  `);
});

test('follows a nested operation out to its row', async () => {
  const plan = await planOf(`
    out = FOREACH (COGROUP p BY city, c BY city) { f = FILTER p BY age > MAX(c.size); GENERATE f.age; };
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads age, city",
      "load 'c'; reads city, size",
      "group #1 by city, #2 by city",
      "foreach #3 generate filter(p by age > outer(MAX(c.size))).age",
    ]
  `);
});

test('keeps a bag whole that is given whole', async () => {
  const plan = await planOf('out = FOREACH (GROUP p BY city) GENERATE p.age, FLATTEN(p);');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "group #1 by city",
      "foreach #2 generate p.age, flatten(p)",
    ]
  `);
});

test('keeps what any reader of a shared relation needs', async () => {
  const plan = await planOf('out = UNION (FOREACH p GENERATE name), (FOREACH p GENERATE city);');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, city",
      "foreach #1 generate name",
      "foreach #1 generate city",
      "foreach #3 generate city as name",
      "union #2, #4",
    ]
  `);
});

test("reads one field of a scalar's relation", async () => {
  const plan = await planOf("one = FILTER c BY country == 'uk'; out = FOREACH p GENERATE age + one.size;");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'c'; reads country, size",
      "filter #1 by country == 'uk'",
      "load 'p'; reads age",
      "foreach #3 generate age + #2.size",
    ]
  `);
});

test('keeps a FLATTEN and a volatile call that nothing reads', async () => {
  const plan = await planOf(`
    f = FOREACH p GENERATE name, FLATTEN(TOKENIZE(city)), RANDOM(), age;
    out = FOREACH f GENERATE name;
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, city",
      "foreach #1 generate name, flatten(TOKENIZE(city)), RANDOM()",
      "foreach #2 generate name",
    ]
  `);
});

test('reads positions from rows without a schema', async () => {
  const plan = await planOf('out = FOREACH (GROUP (ORDER raw BY $1) BY $2) GENERATE group, $1.$1;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads $1, $2",
      "order #1 by $0",
      "group #2 by $1",
      "foreach #3 generate group, $1.$0",
    ]
  `);
});

test('reads whole rows for an open range', async () => {
  const plan = await planOf('out = FOREACH (FILTER raw BY $1 > 20) GENERATE $1 ..;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads whole rows",
      "filter #1 by $1 > 20",
      "foreach #2 generate $1..",
    ]
  `);
});
