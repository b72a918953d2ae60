import { expect, test } from 'vitest';
import { compileSteps, ifElse, input, lit, load } from '../../src/index.ts';
import { loadText, read } from '../support/streams.ts';

const people = () =>
  loadText('ada\t36\t3.5\t2024-01-01T00:00:00+02:00\nbo\t19\t\t2023-01-01T00:00:00Z\ncy\t\t4\t\n', {
    schema: 'name:chararray, age:int, score:double, seen:datetime',
  });

test.each([
  [(r) => r.age.eq(36), [true, false, null]],
  [(r) => r.age.neq(36), [false, true, null]],
  [(r) => r.age.lt(36), [false, true, null]],
  [(r) => r.age.lte(36n), [true, true, null]],
  [(r) => r.name.gt('b'), [false, true, true]],
  [(r) => r.seen.gte(new Date('2023-12-31T22:00:00Z')), [true, false, null]],
  [(r) => r.name.in(['bo', 'cy']), [false, true, true]],
  [(r) => r.name.in([]), [false, false, false]],
  [(r) => r.age.isNull().or(r.score.isNotNull().not()), [false, true, true]],
  [(r) => r.age.gt(20).and(r.score.gt(4)), [false, false, false]],
  [(r) => r.age.add(r.score), [39.5, null, null]],
  [(r) => r.age.sub(1).mul(3_000_000_000), [105_000_000_000n, 54_000_000_000n, null]],
  [(r) => r.age.div(10), [3, 1, null]],
  [(r) => r.age.mod(0), [null, null, null]],
  [(r) => lit(1).div(r.score.neg()), [-1 / 3.5, null, -0.25]],
  [(r) => r.seen.cast('chararray'), ['2024-01-01T00:00:00.000+02:00', '2023-01-01T00:00:00.000Z', null]],
  [(r) => ifElse(r.age.gt(20), r.name, null), ['ada', null, null]],
  [
    (r) => ifElse(r.seen.isNull(), new Date(0), r.seen),
    [new Date('2023-12-31T22:00:00Z'), new Date('2023-01-01'), new Date(0)],
  ],
  [(r) => r.$1, [36, 19, null]],
  [() => "it's; text", Array(3).fill("it's; text")],
])('%s', async (build, expected) => {
  expect((await read(people().foreach((r) => ({ value: build(r) })))).rows.flat()).toEqual(expected);
});

test('a cast in a branch that is not taken gives no warning', async () => {
  const relation = loadText('-\n7\n', { schema: 's:chararray', using: 'pig' }).foreach((r) => ({
    n: ifElse(r.s.eq('-'), 0, r.s.cast('int')),
    isBig: r.s.neq('-').and(r.s.cast('int').gt(5)),
  }));
  expect(await read(relation)).toEqual({
    rows: [
      [0, false],
      [7, true],
    ],
    warnings: [],
  });
});

test('building reads nothing, and describing gives the Arrow schema', async () => {
  const missing = load('no such file').filter((r) => r.anything.eq(1));
  await expect(missing.describe()).rejects.toMatchObject({ code: 'INPUT_NOT_FOUND' });
  const { fields } = await people().foreach('seen', 'age').describe();
  expect(fields.map(String)).toEqual(['seen: Timestamp<MILLISECOND, UTC>', 'age: Int32']);
  expect(await loadText('a\tb\n').describe()).toBeUndefined();
});

test('batches are ordinary Arrow batches', async () => {
  for await (const batch of people().foreach('name', 'seen').limit(2).batches()) {
    expect(batch.toArray().map((row) => row.toJSON())).toEqual([
      { name: 'ada', seen: Date.parse('2023-12-31T22:00:00Z') },
      { name: 'bo', seen: Date.parse('2023-01-01') },
    ]);
  }
  expect.assertions(1);
});

test('names such as __proto__ are just names', async () => {
  const [row] = await loadText('1\t2\t3\n', { schema: '__proto__:int, constructor:int, then:int' })
    .filter((r) => r.constructor.gt(r.then.neg()))
    .toArray();
  expect(Object.entries(row)).toEqual([
    ['__proto__', 1],
    ['constructor', 2],
    ['then', 3],
  ]);
  expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
});

test('fields without names are known by position', async () => {
  expect(await loadText('a\tb\nc\n').toArray()).toEqual([
    { $0: Uint8Array.of(97), $1: Uint8Array.of(98) },
    { $0: Uint8Array.of(99) },
  ]);
  expect(
    await people()
      .pipe(await compileSteps('limit 1; foreach generate name, age + 1'))
      .toArray(),
  ).toEqual([{ name: 'ada', $1: 37 }]);
});

test.each([
  [() => people().filter((r) => r.age >= 5), /operators do not work/],
  [() => people().filter((r) => r.name === 'ada'), /never sees a row/],
  [() => people().filter((r) => r.age.eq(undefined)), /got undefined/],
  [() => people().foreach(() => 1), /object of columns/],
  [() => people().foreach((r) => ({ ...r })), /cannot be spread/],
  [() => people().filter((r) => r.age.gt(2) && r.name.eq('ada')), /built but not used/],
  [() => people().foreach((r) => ({ size: r.age.isNull() ? 'none' : 'some' })), /built but not used/],
  [() => people().filter((r) => r.age.neq(null)), /Use isNull/],
  [() => people().store(new URL('file:///out')), /a path or a writable/],
  [() => input().describe(), /needs a format or a schema/],
  [() => input().toTransform({ as: 'batch' }), /'rows' or 'batches'/],
  [() => people().foreach(), /at least one/],
  [() => people().limit(-1), /whole number/],
  [() => people().toTransform(), /starts with input/],
  [() => input().toArray(), /only through toTransform/],
  [() => people().toArray({ threads: 0 }), /threads must be/],
  [() => people().foreach('nmae').toArray(), /Did you mean "name"/],
  [
    () =>
      people()
        .filter((r) => r.name.gt(1))
        .toArray(),
    /chararray and int/,
  ],
  [() => people().store('x', { using: 'parquett' }), /Did you mean "parquet"/],
  [() => load(42), /a path, a list/],
  [() => load('x', { schema: 'a:integer' }), /schema:1:3: expected a type/],
])('%s is refused', async (mistake, message) => {
  await expect(async () => mistake()).rejects.toThrow(message);
});

test('a chain of thousands of conditions works', async () => {
  const ages = Array.from({ length: 5000 }, (_, index) => 20 + index);
  const relation = people().filter((r) => ages.map((age) => r.age.eq(age)).reduce((any, next) => any.or(next)));
  expect(await relation.foreach('name').toArray()).toEqual([{ name: 'ada' }]);
});
