import { expect, test } from 'vitest';
import { planWith } from '../plans.ts';

const planOf = (script) => planWith(['pushFilters'], script);

test('hands each part of a condition to the source, in order', async () => {
  const plan = await planOf("out = FILTER (FILTER p BY age > 20 AND city == 'london') BY name MATCHES 'a.*';");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where age > 20; where city == 'london'; where name matches 'a.*'",
    ]
  `);
});

test('goes through a foreach for the columns that it only passes on', async () => {
  const plan = await planOf(`
    f = FOREACH p GENERATE name AS who, age * 2 AS twice;
    out = FILTER f BY who != 'bo' AND twice > 80;
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where name != 'bo'",
      "foreach #1 generate name as who, age * 2 as twice",
      "filter #2 by twice > 80",
    ]
  `);
});

test('lets only a harmless condition overtake one that stays', async () => {
  const plan = await planOf(`
    f = FOREACH p GENERATE name, age, UPPER(name) AS big;
    out = FILTER f BY big == 'NOBODY' AND age > 1 AND ToDate(name) IS NULL;
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where age > 1",
      "foreach #1 generate name, age, UPPER(name) as big",
      "filter #2 by big == 'NOBODY' and ToDate(name) is null",
    ]
  `);
});

test('goes through order, distinct and every input of a union', async () => {
  const plan = await planOf(`
    u = UNION (FOREACH p GENERATE name, age), (FOREACH c GENERATE city, size);
    out = FILTER (DISTINCT (ORDER u BY name)) BY age > 5;
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where (long)age > 5",
      "foreach #1 generate name, age",
      "foreach #2 generate name, (long)age as age",
      "load 'c'; reads city, country, size; where size > 5",
      "foreach #4 generate city, size",
      "foreach #5 generate city as name, size as age",
      "union #3, #6",
      "order #7 by name",
      "distinct #8",
    ]
  `);
});

test("tests a group's key before grouping, and its bags after", async () => {
  const plan = await planOf("g = COGROUP p BY city, c BY city; out = FILTER g BY group != 'paris' AND COUNT(p) > 0;");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where city != 'paris'",
      "load 'c'; reads city, country, size; where city != 'paris'",
      "group #1 by city, #2 by city",
      "filter #3 by COUNT(p) > 0",
    ]
  `);
});

test('tests a part of a compound key before grouping', async () => {
  const plan = await planOf('out = FILTER (GROUP p BY (city, age)) BY group.age > 20;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where (city, age).age > 20",
      "group #1 by (city, age)",
    ]
  `);
});

test('sends each side of a join its own conditions', async () => {
  const plan = await planOf(`
    out = FILTER (JOIN p BY city, c BY city) BY age > 20 AND size < age AND country == 'uk';
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where age > 20",
      "load 'c'; reads city, country, size; where country == 'uk'",
      "join #1 by city, #2 by city",
      "filter #3 by c::size < p::age",
    ]
  `);
});

test('does the same for a cross', async () => {
  const plan = await planOf("out = FILTER (CROSS p, c) BY size > 1 AND name == 'bo';");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where name == 'bo'",
      "load 'c'; reads city, country, size; where size > 1",
      "cross #1, #2",
    ]
  `);
});

test('keeps a condition from the side that an outer join pads', async () => {
  const plan = await planOf('out = FILTER (JOIN p BY city LEFT, c BY city) BY country IS NULL AND age > 20;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where age > 20",
      "load 'c'; reads city, country, size",
      "left join #1 by city, #2 by city",
      "filter #3 by c::country is null",
    ]
  `);
});

test('keeps both sides of a full join whole', async () => {
  const plan = await planOf('out = FILTER (JOIN p BY city FULL, c BY city) BY name IS NULL AND size IS NOT NULL;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "load 'c'; reads city, country, size",
      "full join #1 by city, #2 by city",
      "filter #3 by p::name is null and c::size is not null",
    ]
  `);
});

test('keeps a condition that may fail from the rows that a join drops', async () => {
  const plan = await planOf(`
    e = FILTER c BY size > 99;
    out = FILTER (JOIN p BY city, e BY city) BY ToDate(name) IS NULL;
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "load 'c'; reads city, country, size; where size > 99",
      "join #1 by city, #2 by city",
      "filter #3 by ToDate(p::name) is null",
    ]
  `);
});

test('goes past a FLATTEN for the other columns', async () => {
  const plan = await planOf(`
    f = FOREACH p GENERATE age, FLATTEN(TOKENIZE(city)) AS word;
    out = FILTER f BY age > 20 AND word == 'london';
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where age > 20",
      "foreach #1 generate age, flatten(TOKENIZE(city)) as word",
      "filter #2 by word == 'london'",
    ]
  `);
});

test('stops at a relation that has other readers', async () => {
  const plan = await planOf(`
    o = ORDER p BY age; a = FOREACH o GENERATE name;
    out = UNION (FILTER a BY name == 'bo'), (FOREACH o GENERATE city);
  `);
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "order #1 by age",
      "filter #2 by name == 'bo'",
      "foreach #3 generate name",
      "foreach #2 generate city",
      "foreach #5 generate city as name",
      "union #4, #6",
    ]
  `);
});

test('stops at a limit', async () => {
  const plan = await planOf('out = FILTER (LIMIT p 2) BY age > 20;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "limit #1 to 2",
      "filter #2 by age > 20",
    ]
  `);
});

test('stops at a rank', async () => {
  const plan = await planOf('out = FILTER (RANK p) BY age > 20;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "rank #1 as rank_p",
      "filter #2 by age > 20",
    ]
  `);
});

test('stops at a sample', async () => {
  const plan = await planOf('out = FILTER (SAMPLE p 1.0) BY age > 20;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "sample #1 at 1.0",
      "filter #2 by age > 20",
    ]
  `);
});

test('stops at an assertion', async () => {
  const plan = await planOf('ASSERT p BY name IS NOT NULL; out = FILTER p BY age > 20;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "assert #1 by name is not null",
      "filter #2 by age > 20",
    ]
  `);
});

test('stops at a foreach with a volatile call', async () => {
  const plan = await planOf('out = FILTER (FOREACH p GENERATE age, RANDOM() < 2 AS r) BY age > 20;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city",
      "foreach #1 generate age, RANDOM() < 2 as r",
      "filter #2 by age > 20",
    ]
  `);
});

test('moves neither a volatile condition nor those after it', async () => {
  const plan = await planOf("out = FILTER p BY age > 20 AND RANDOM() < 2 AND city == 'london';");
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads name, age, city; where age > 20",
      "filter #1 by RANDOM() < 2 and city == 'london'",
    ]
  `);
});

test('keeps a scalar out of the source', async () => {
  const plan = await planOf('one = FILTER c BY size == 9; out = FILTER p BY city == one.city AND age > 20;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'c'; reads city, country, size; where size == 9",
      "load 'p'; reads name, age, city; where age > 20",
      "filter #2 by city == #1.city",
    ]
  `);
});

test('hands positions to a source without a schema, but no open range', async () => {
  const plan = await planOf('out = FILTER raw BY $1 > 20 AND SIZE(TOTUPLE($1 ..)) > 1;');
  expect(plan).toMatchInlineSnapshot(`
    [
      "load 'p'; reads whole rows; where $1 > 20",
      "filter #1 by SIZE(TOTUPLE($1..)) > 1",
    ]
  `);
});

test.each([
  'out = FILTER (FOREACH p GENERATE one.size AS n) BY n > 1;',
  'out = FILTER (GROUP p BY one.size) BY group > 1;',
])('picks up no scalar on its way: %s', async (script) => {
  const plan = await planOf(`one = FILTER c BY size == 9; ${script}`);
  expect(plan.at(-1)).toMatch(/^filter #3 by \w+ > 1$/);
});
