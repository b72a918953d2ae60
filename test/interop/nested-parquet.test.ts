import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { inDirectory, ROOT } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';
import { threaded } from '../support/streams.ts';
import { PYTHON } from './install-python-readers.ts';

function expectReadersToGive(rows) {
  const script = join(ROOT, 'test/interop/read_nested_parquet.py');
  const found = JSON.parse(execFileSync(PYTHON, [script, 'out.parquet'], { maxBuffer: 2 ** 30 }));
  // As text, which is far faster to compare.
  for (const read of [found.pyarrow, found.duckdb]) expect(JSON.stringify(read)).toBe(JSON.stringify(rows));
  return found.types;
}

const object = (members) => fc.record(members, { noNullPrototype: true });
const orNull = (arbitrary) => fc.option(arbitrary, { freq: 4 });
const list = (element) => orNull(fc.array(element, { maxLength: 3 }));
const int = orNull(fc.integer({ min: 0, max: 99 }));
const ROW = object({
  t: orNull(object({ flag: orNull(fc.boolean()), inner: orNull(object({ n: int })) })),
  b: list(object({ s: orNull(fc.constantFrom('', 'a', '😀')), deep: list(object({ n: int })) })),
  plain: list(list(int)),
  id: int,
});

test.each([
  [300, { tuning: { batchRows: 7 } }],
  [4000, threaded(100_000)],
])('pyarrow and DuckDB read %i rows of tuples, bags and lists, with nulls at every level', async (count, options) => {
  const rows = fc.sample(ROW, { seed: 1, numRuns: count });
  inDirectory({ 'in.jsonl': rows.map((row) => JSON.stringify(row)).join('\n') });
  await load('in.jsonl').store('out.parquet', options);
  expect(expectReadersToGive(rows)).toEqual([
    'STRUCT(flag BOOLEAN, "inner" STRUCT(n BIGINT))',
    'STRUCT(s VARCHAR, deep STRUCT(n BIGINT)[])[]',
    'BIGINT[][]',
    'BIGINT',
  ]);
});

test('they read maps, open tuples, nested times and values of mixed types', async () => {
  inDirectory({ in: '[a#{(1)},b#]\t(x,y)\t(1970-01-01T01:00:01+01:00)\t7\n[]\t\t\t\n' });
  await runScript(`a = LOAD 'in' AS (m:[{(n:int)}], o:(), t:(at:datetime), n:int);
    r = FOREACH a GENERATE m, o, t, TOMAP('n', n, 'd', 1.5) AS mixed;
    STORE r INTO 'out.parquet';`);
  const mixed = (n) => Object.entries({ n, d: '1.5' });
  expectReadersToGive([
    { m: Object.entries({ a: [{ n: 1 }], b: null }), o: ['x', 'y'], t: { at: 1000 }, mixed: mixed('7') },
    { m: [], o: null, t: null, mixed: mixed(null) },
  ]);
});

test('they read a bag of more distinct values than a dictionary holds', async () => {
  const numbers = Array.from({ length: 1_100_000 }, (_, n) => n);
  inDirectory({ in: numbers.join('\n') });
  await runScript("a = LOAD 'in' AS (n:int); STORE (GROUP a ALL) INTO 'out.parquet';");
  expectReadersToGive([{ group: 'all', a: numbers.map((n) => ({ n })) }]);
});
