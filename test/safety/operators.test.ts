import { PassThrough, Writable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { from, load, operators } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { expectNothingLeft } from '../support/leftovers.ts';
import { endless, expectToStall } from '../support/streams.ts';

const schema = 'n:int';
const few = from([{ m: 1 }, { m: 2 }], { schema: 'm:int' });
const LINE = `${'0'.repeat(30)}1\n`;
const SPILLING = { tempDir: 'spills', tuning: { forcesSpill: true } };

const STREAMING = {
  filter: (rows) => rows.filter((r) => r.n.gt(0)),
  assert: (rows) => rows.assert((r) => r.n.gt(0)),
  foreach: (rows) => rows.foreach((r) => ({ n: r.n.add(1) })),
  extend: (rows) => rows.extend((r) => ({ m: r.n.add(1) })),
  rename: (rows) => rows.rename({ n: 'm' }),
  limit: (rows) => rows.limit(1e15),
  sample: (rows) => rows.sample(0.99),
  stream: (rows) => rows.extend(() => ({ pad: LINE.trim() })).stream('cat'),
  transform: (rows) => rows.transform(() => new PassThrough({ objectMode: true })),
  join: (rows) => rows.join(few, { by: ['n', 'm'] }),
  cross: (rows) => rows.cross(few),
  union: (rows) => rows.union(few),
  split: (rows) => rows.split({ some: (r) => r.n.gt(0), rest: 'otherwise' }).some,
};

const BLOCKING = {
  distinct: (rows) => rows.distinct(),
  order: (rows) => rows.order('n'),
  rank: (rows) => rows.rank('n'),
  group: (rows) => rows.group('n'),
  groupAll: (rows) => rows.groupAll(),
  cube: (rows) => rows.cube(['n']),
  rollup: (rows) => rows.rollup(['n']),
  cogroup: (rows) => rows.cogroup(few.rename({ m: 'n' }), { on: 'n', bags: ['a', 'b'] }),
};

const stalled = () => new Writable({ write() {} });

test('each operator has a case here', () => {
  expect(new Set(Object.keys({ ...STREAMING, ...BLOCKING, with: null }))).toEqual(new Set(Object.keys(operators)));
});

test('a stalled sink stops the reading of a stream that threads share', async () => {
  const [source, stop] = [endless(LINE.repeat(16_384)), new AbortController()];
  const running = load(source, { using: 'pig', schema }).store(stalled(), { threads: 2, signal: stop.signal });
  await expectToStall(source);
  stop.abort();
  await expect(running).rejects.toBe(stop.signal.reason);
});

describe.concurrent.each(Object.entries(STREAMING))('%s', (_, step) => {
  test('stops reading while its sink stalls', async () => {
    const [source, stop] = [endless(LINE.repeat(2048)), new AbortController()];
    const running = step(load(source, { using: 'pig', schema })).store(stalled(), { threads: 1, signal: stop.signal });
    await Promise.race([expectToStall(source), running]);
    stop.abort();
    await expect(running).rejects.toBe(stop.signal.reason);
  });

  test('gives live rows, and lets a limit release them', async () => {
    const source = new PassThrough();
    source.write(LINE.repeat(20));
    expect(
      await step(load(source, { using: 'pig', schema }))
        .limit(5)
        .toArray(),
    ).toHaveLength(5);
    expect(source.destroyed).toBe(true);
  });
});

describe.each(Object.entries({ ...STREAMING, ...BLOCKING }))('%s', (_, step) => {
  test.each(['an abort', 'an error of its input'])(
    'ends at %s, with that very reason and nothing left',
    async (cause) => {
      inDirectory();
      const [source, stop, reason] = [new PassThrough(), new AbortController(), new Error('enough')];
      const onProgress = ({ rowsRead }) =>
        rowsRead > 0 && (cause === 'an abort' ? stop.abort(reason) : source.destroy(reason));
      source.write(LINE.repeat(20));
      const running = step(load(source, { using: 'pig', schema })).store('out', {
        ...SPILLING,
        signal: stop.signal,
        onProgress,
      });
      await expect(running).rejects.toBe(reason);
      expect(source.destroyed).toBe(true);
      expectNothingLeft();
    },
  );
});
