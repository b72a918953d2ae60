import { Duplex, PassThrough, Transform } from 'node:stream';
import { tableFromArrays } from 'apache-arrow';
import { expect, test } from 'vitest';
import { from } from '../../src/index.ts';

const rows = [
  { n: 1, at: new Date(5), cart: [{ item: 'tea' }], tags: new Map([['a', 'b']]) },
  { n: 2, at: null, cart: [], tags: null },
];
const source = from(rows);

const mapping = (map) => () =>
  new Transform({
    objectMode: true,
    transform(item, _encoding, done) {
      for (const result of map(item, this)) this.push(result);
      done();
    },
  });

test.each(['rows', 'batches', 'bytes'])('%s pass through with the schema of the input', async (as) => {
  expect(await source.transform(() => new PassThrough({ objectMode: as !== 'bytes' }), { as }).toArray()).toEqual(rows);
});

test('a declared schema says what comes out', async () => {
  const twice = mapping(({ n }) => [{ m: n }, { m: -n }]);
  const widened = mapping((batch) => [tableFromArrays({ m: BigInt64Array.of(BigInt(batch.numRows)) })]);
  expect((await source.transform(twice, { schema: 'm:long' }).toArray()).map(({ m }) => m)).toEqual([1n, -1n, 2n, -2n]);
  expect(await source.transform(widened, { as: 'batches', schema: 'm:long' }).toArray()).toEqual([{ m: 2n }]);
  await expect(source.transform(twice).toArray()).rejects.toThrow(/row 1 .*"m" is not in the schema.*"schema" option/);
  await expect(source.transform(widened, { as: 'batches' }).toArray()).rejects.toThrow(/a batch of \{m: long\}/);
});

test('any Duplex will do, and may give its rows at the end', async () => {
  const total = Duplex.from(async function* (items) {
    let sum = 0;
    for await (const { n } of items) sum += n;
    yield { sum };
  });
  const relation = source.transform(total, { schema: 'sum:int' });
  expect(await relation.toArray()).toEqual([{ sum: 3 }]);
  await expect(relation.toArray()).rejects.toThrow(/used already/);
});

test('a failure is the cause, and a silent close is a failure', async () => {
  const cause = new Error('no luck');
  const failing = mapping((_, stream) => stream.destroy(cause) && []);
  const throwing = mapping(() => {
    throw cause;
  });
  for (const create of [failing, throwing]) {
    await expect(source.transform(create).toArray()).rejects.toMatchObject({ code: 'USER_CODE_FAILED', cause });
  }
  await expect(source.transform(mapping((_, stream) => stream.destroy() && [])).toArray()).rejects.toThrow(
    /closed before/,
  );
  await expect(source.transform(() => new PassThrough()).toArray()).rejects.toThrow(/object mode/);
});

test('a limit destroys the Transform and lets go of live input', async () => {
  const [live, step] = [new PassThrough({ objectMode: true }), new PassThrough({ objectMode: true })];
  live.write({ n: 1 });
  expect(await from(live).transform(step).limit(1).toArray()).toEqual([{ n: 1 }]);
  expect([live.destroyed, step.destroyed]).toEqual([true, true]);
});
