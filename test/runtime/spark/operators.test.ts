import { describe, expect, test } from 'vitest';
import { compileScript, count, fn, load } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { runScript } from '../../support/run-script.ts';
import { onStandIn } from '../../support/stand-in-cluster.ts';
import { comparable, expectSameResults, filesOf, scriptInto } from './every-operator.ts';

const run = async (text, options) => (await compileScript(text, { allow: ['commands', 'register'] })).run(options);
const hits = load('hits.tsv', { schema: 'id:int, user:chararray, ms:long' });

test('every operator gives the local rows and statistics', async () => {
  inDirectory(filesOf(400));
  const options = onStandIn({}, { batchRows: 16, forcesSpill: true });
  const statistics = await run(scriptInto('cluster'), options);
  expect(comparable(statistics)).toEqual(comparable(await run(scriptInto('local'))));
  expectSameResults('cluster', 'local');
  expect(statistics.spills.bytes).toBeGreaterThan(0);
  expect(options.engine.log).toMatchObject({ connections: 1, open: 0 });
});

test.each([
  ['a sample with a seed', () => hits.sample(0.3, { seed: 5 })],
  ['a seeded RANDOM', () => hits.foreach((r) => ({ id: r.id, draw: fn.RANDOM.with('7')() }))],
  ['a limit that ends within a later task', () => hits.filter((r) => r.ms.gt(3)).limit(123)],
  ['a limit of nothing', () => hits.limit(0)],
  ['a rank with ties', () => hits.rank(['user', 'desc'])],
  ['collected groups', () => hits.order('user').group('user', { using: 'collected' })],
])('%s gives the local rows in the local order', async (_, relationOf) => {
  inDirectory(filesOf(400));
  expect(await relationOf().toArray(onStandIn())).toEqual(await relationOf().toArray());
});

test('a key that is drawn at random still makes each group once', async () => {
  inDirectory(filesOf(400));
  const text = "a = LOAD 'hits.tsv'; b = FOREACH (GROUP a BY (int)(RANDOM() * 3)) GENERATE group; DUMP b;";
  expect((await runScript(text, { ...onStandIn(), optimizer: false })).lines.sort()).toEqual(['(0)', '(1)', '(2)']);
});

test('tasks draw apart from each other, and alike when they are tried again', async () => {
  inDirectory(filesOf(200));
  const drawn = hits.sample(0.5).foreach(() => ({ id: fn.UniqueID(), draw: fn.RANDOM() }));
  const options = onStandIn({ losesTasks: true });
  const rows = await drawn.order('draw').toArray(options);
  expect(rows.length).toBeGreaterThan(50);
  expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length);
  expect(new Set(rows.map(({ draw }) => draw)).size).toBe(rows.length);
});

describe('the shuffle', () => {
  const partitionsOf = async (text) => {
    const options = onStandIn();
    await runScript(`a = LOAD 'hits.tsv' AS (id:int, user:chararray, ms:long); ${text} DUMP b;`, options);
    return options.engine.log.shuffles;
  };

  test.each([
    ['b = GROUP a BY id;', 3],
    ['b = GROUP a BY id PARALLEL 7;', 7],
    ['SET default_parallel 5; b = DISTINCT a;', 5],
    ['SET default_parallel 5; b = DISTINCT a PARALLEL 2;', 2],
  ])('of %s has %i partitions', async (text, partitions) => {
    inDirectory(filesOf(400));
    expect(await partitionsOf(text)).toEqual([
      { tasks: 6, partitions },
      { tasks: partitions, partitions },
    ]);
  });

  test('is spared the large side of a replicated join', async () => {
    inDirectory(filesOf(400));
    const shuffles = await partitionsOf("u = LOAD 'users.tsv'; b = JOIN a BY user, u BY $0 USING 'replicated';");
    expect(shuffles).toHaveLength(2);
  });

  test('of a cross deals out the larger input, and broadcasts the smaller whatever its source', async () => {
    inDirectory(filesOf(4000));
    const options = onStandIn();
    const text = `a = LOAD 'hits.tsv' AS (id:int); total = FOREACH (GROUP a ALL) GENERATE COUNT(a);
      b = FILTER (CROSS total, a PARALLEL 4) BY id % 2000 == (int)$0 % 7; DUMP b;`;
    expect((await runScript(text, options)).lines.sort()).toEqual(['(4000,2003)', '(4000,3)']);
    expect(options.engine.log.shuffles.at(-1).tasks).toBe(4);
    expect(options.engine.log.largestCollect).toBeLessThan(4000);
  });

  test('carries partial aggregates, and not rows', async () => {
    inDirectory(filesOf(4000));
    const options = onStandIn();
    const counts = hits.group('ms').foreach((g) => ({ n: count(g.rows) }));
    expect(await counts.toArray(options)).toHaveLength(17);
    expect(options.engine.log.bytesSent).toBeLessThan(4000 * 8);
  });

  test('gives a large result back a page at a time, in order', async () => {
    inDirectory(filesOf(4000));
    const options = onStandIn({ collectBytes: 5000 }, { batchRows: 50 });
    const sorted = hits.order('user', { parallel: 2 });
    expect(await sorted.toArray(options)).toEqual(await sorted.toArray());
    expect(options.engine.log.largestCollect).toBeLessThan(2 * 5000);
  });
});
