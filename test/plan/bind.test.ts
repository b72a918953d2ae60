import { getEventListeners } from 'node:events';
import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { columns, count, flatten, from, input, load, sum } from '../../src/index.ts';
import { bindAll, bindEach } from '../../src/plan/bind.ts';
import { readersOf } from '../../src/plan/bound-plan.ts';
import { optimize } from '../../src/plan/optimizer/optimize.ts';
import { printSchema } from '../../src/schema/schema-text.ts';
import { isUnknown } from '../../src/schema/unknown-schema.ts';
import { inDirectory } from '../support/files.ts';
import { relationOf } from './plans.ts';

const left = () =>
  from(
    [
      { k: 1, x: 'a' },
      { k: 2, x: 'b' },
      { k: null, x: 'c' },
    ],
    { schema: 'k:int, x:chararray' },
  );
const right = () =>
  from(
    [
      { y: 'p', k: 2n },
      { y: 'q', k: 3n },
    ],
    { schema: 'y:chararray, k:long' },
  );

const sorted = async (relation) => (await relation.toArray()).map((row) => Object.values(row).join()).sort();
const described = async (relation) => printSchema(await relation.describe());

test('a relation that is read twice, once as a scalar, is one node', async () => {
  const total = left()
    .groupAll()
    .foreach((g) => ({ n: count(g.rows) }));
  const shares = left().foreach((r) => ({ share: r.k.div(total.scalar('n')) }));
  const roots = await bindAll([shares.plan, total.plan], {});
  for (const plans of [roots, optimize(roots)]) expect(readersOf(plans).get(plans[1])).toEqual([plans[0], undefined]);
});

test('a relation that a field hides is not read', async () => {
  const relation = await relationOf(`
    g = GROUP p BY city;
    p = LOAD 'missing' AS (age:int);
    out = FOREACH g GENERATE MAX(p.age);
  `);
  expect(await sorted(relation)).toEqual(['19', '36', '52']);
});

test('a chain of thousands of steps is bound and optimized', async () => {
  let relation = left();
  for (let step = 0; step < 8000; step++) relation = relation.limit(9);
  expect(readersOf(optimize(await bindAll([relation.plan], {}))).size).toBe(8001);
});

test('a plan that uses each relation twice stays as small as it was written', async () => {
  let relation = left();
  for (let step = 0; step < 60; step++) relation = relation.union(relation.filter((r) => r.k.gt(step)));
  expect(readersOf(optimize(await bindAll([relation.plan], {}))).size).toBe(121);
});

test('many streams in one plan raise no warning about listeners', async () => {
  const { signal } = new AbortController();
  await bindAll([left().union(Array.from({ length: 20 }, left)).plan], { signal });
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
});

test('a stream is let go when another input is missing', async () => {
  const stream = new PassThrough();
  const both = load('missing', { schema: 'a:int' }).union(load(stream, { schema: 'a:int' }));
  await expect(both.toArray()).rejects.toMatchObject({ code: 'INPUT_NOT_FOUND' });
  await expect.poll(() => stream.destroyed).toBe(true);
});

test('a binding knows the schema of every node, and resolves expressions against it', async () => {
  const { plan } = await relationOf('g = GROUP p BY city; out = FOREACH g { ages = p.age; GENERATE COUNT(ages); };');
  const binding = await bindEach([plan], {});
  const people = plan.inputs[0].inputs[0];
  expect(printSchema(binding.schemaOf(people))).toBe('{name: chararray,age: int,city: chararray}');
  expect(binding.resolve({ kind: 'field', reference: 'city' }, people).reference).toBe(2);
  expect(printSchema(binding.schemaOfDefinition(plan, 'ages'))).toBe('{age: int}');
  expect(binding.schemaOfDefinition(plan, 'other')).toBeUndefined();
});

test.each([
  ['inner', '{k: int,x: chararray,y: chararray}', ['2,b,p']],
  ['left', '{k: int,x: chararray,y: chararray}', [',c,', '1,a,', '2,b,p']],
  ['right', '{k: long,x: chararray,y: chararray}', ['2,b,p', '3,,q']],
  ['full', '{k: long,x: chararray,y: chararray}', [',c,', '1,a,', '2,b,p', '3,,q']],
  ['semi', '{k: int,x: chararray}', ['2,b']],
  ['anti', '{k: int,x: chararray}', [',c', '1,a']],
])('the shared key of a join comes out once: %s', async (type, schema, rows) => {
  const joined = left().join(right(), { on: 'k', type });
  expect(await described(joined)).toBe(schema);
  expect(await sorted(joined)).toEqual(rows);
});

test('three inputs share a key', async () => {
  const third = from([{ k: 2.0, z: true }], { schema: 'k:double, z:boolean' });
  expect(await left().join([right(), third], { on: 'k' }).toArray()).toEqual([{ k: 2, x: 'b', y: 'p', z: true }]);
});

test('a semi join keeps rows without a schema as they are', async () => {
  inDirectory({ a: '1\tx\n2\ty\tz\n3\n', b: '2\n3\n' });
  const joined = load('a', { using: 'pig' }).join(load('b', { using: 'pig' }), { by: ['$0', '$0'], type: 'semi' });
  expect((await joined.toArray()).map((row) => Object.keys(row).length).sort()).toEqual([1, 3]);
});

test('extend replaces a column where it is, and rename may swap names', async () => {
  const extended = left().extend((r) => ({ z: r.k.neg(), k: r.x }));
  expect(await described(extended)).toBe('{k: chararray,x: chararray,z: int}');
  expect((await left().rename({ k: 'x', x: 'k' }).toArray())[0]).toEqual({ x: 1, k: 'a' });
});

test('a range leaves columns out, also of rows without a schema', async () => {
  inDirectory({ a: '1\t2\t3\t4\n5\t6\n' });
  const rows = await load('a', { using: 'pig' })
    .foreach(columns({ except: ['$1'] }))
    .toArray();
  expect(rows.map((row) => Object.values(row).map((bytes) => Buffer.from(bytes).toString()))).toEqual([
    ['1', '3', '4'],
    ['5'],
  ]);
});

test('a null dimension that is not text stays null', async () => {
  const totals = left()
    .cube('k')
    .foreach((g) => [g.group, count(g.rows)]);
  expect(await sorted(totals)).toEqual([',4', '1,1', '2,1']);
});

test('a dimension may be an expression', async () => {
  const totals = left()
    .rollup((r) => ({ odd: r.k.mod(2), x: r.x }))
    .foreach((g) => [flatten(g.group), sum(g.rows.k)]);
  expect(await sorted(totals)).toEqual([',,3', ',c,', '0,,2', '0,b,2', '1,,1', '1,a,1']);
});

test.each([
  [() => left().cross(right()), 'two fields would be called "k". Rename or drop one before the cross, or give each'],
  [() => left().join(left(), { on: 'k' }), 'two fields would be called "x". Rename or drop one before the join'],
  [() => left().join(right(), { by: ['x', 'k'], prefixes: ['a', 'b'] }), 'keys of type chararray and long never match'],
  [() => left().union(right()), '"k" is of type int in one input and chararray in another'],
  [() => left().rename({ k: 'x' }), 'two fields would be called "x"'],
  [() => left().rename({ kk: 'y' }), 'no field "kk". Did you mean "k"?'],
  [() => left().foreach(columns({ except: ['k', 'x'] })), 'this leaves no column'],
  [() => input({ schema: 'a:int' }).union(input({ schema: 'a:int' })), 'Call input() once'],
])('%s is refused', async (build, message) => {
  await expect(build().describe()).rejects.toThrow(message);
});

test.each([
  ['AS (n:int)', '{n: int}'],
  ['', 'unknown'],
  ['USING TextLoader()', 'unknown'],
  ["USING JsonLoader('n:long')", '{n: long}'],
  ['USING Csv()', 'INPUT_NOT_FOUND'],
  ['USING JsonLoader()', 'INPUT_NOT_FOUND'],
])("where inputs may be lacking, LOAD 'missing' %s is %s", async (clauses, expected) => {
  const { plan } = await relationOf(`out = LOAD 'missing' ${clauses};`);
  const outcome = await bindEach([plan], { mayLackInputs: true }).then(
    (binding) => (isUnknown(binding.schemaOf(plan)) ? 'unknown' : printSchema(binding.schemaOf(plan))),
    ({ code }) => code,
  );
  expect(outcome).toBe(expected);
  await expect(bindEach([plan], {})).rejects.toMatchObject({ code: 'INPUT_NOT_FOUND' });
});
