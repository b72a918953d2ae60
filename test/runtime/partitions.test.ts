import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { from, load, pigStorage } from '../../src/index.ts';
import { pigpipe } from '../support/command.ts';
import { inDirectory } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';
import { collector, read, threaded } from '../support/streams.ts';

const SALES = 'oslo\t2025\t1\nrome\t2026\t2\n\t2026\t3\noslo\t2025\t4\n';
const sales = () => load('sales', { schema: 'city:chararray, year:int, n:int' });
const filesIn = (root) =>
  readdirSync(root, { recursive: true })
    .filter((name) => statSync(join(root, name)).isFile())
    .sort();
const contentsOf = (root) =>
  Object.fromEntries(filesIn(root).map((name) => [name, readFileSync(join(root, name), 'utf8')]));

test.each([[{}], [{ tuning: { batchRows: 1, forcesSpill: true } }], [threaded(10)]])(
  'each partition is one file with a header of its own, and its rows in order: %j',
  async (options) => {
    inDirectory({ sales: SALES });
    const { outputs } = await sales().store('out', { using: 'csv', partitionBy: ['year', 'city'], ...options });
    expect(contentsOf('out')).toEqual({
      _SUCCESS: '',
      'year=2025/city=oslo/part-m-00000.csv': 'n\n1\n4\n',
      'year=2026/city=__HIVE_DEFAULT_PARTITION__/part-m-00000.csv': 'n\n3\n',
      'year=2026/city=rome/part-m-00000.csv': 'n\n2\n',
    });
    expect(outputs).toEqual([{ location: 'out', rows: 4, bytes: 14 }]);
  },
);

test('a large partition between small ones is written as it is made', async () => {
  inDirectory();
  const rows = Array.from({ length: 60 }, (_, n) => ({
    text: `${n}`.repeat(5000),
    k: n === 0 ? 1n : n === 59 ? 3n : 2n,
  }));
  await from(rows).store('out.jsonl', { partitionBy: 'k', tuning: { batchRows: 7 } });
  expect(await load('out.jsonl').toArray()).toEqual(rows);
});

test("the target's name gives the format and the compression", async () => {
  inDirectory({ sales: SALES });
  await sales().store('out.json.gz', { partitionBy: 'year', tuning: { batchRows: 1 } });
  const rows = JSON.parse(gunzipSync(readFileSync('out.json.gz/year=2025/part-m-00000.json.gz')));
  expect(rows).toEqual([1, 4].map((n) => ({ city: 'oslo', n })));
});

test('a script and the command write partitions too', async () => {
  inDirectory({ sales: SALES });
  const { lines } = await runScript(`
    a = LOAD 'sales' AS (city:chararray, year:int, n:int);
    STORE a INTO 'out' USING PigStorage(',', '-schema') PARTITION BY $1, city;
    b = LOAD 'out' USING PigStorage(',', '-partitions');
    DESCRIBE b;
    c = FILTER b BY city IS NULL;
    DUMP c;`);
  expect(lines).toEqual(['b: {n: int,year: long,city: chararray}', '(3,2026,)']);
  pigpipe(['convert', 'sales', 'by.csv', '--schema', 'city, year, n', '--partition-by', 'year,city']);
  expect(contentsOf('by.csv')['year=2025/city=oslo/part-m-00000.csv']).toBe('n\n1\n4\n');
});

test('no value leaves the directory, hides from a load, or comes back changed', async () => {
  const values = [
    '..',
    '../up',
    '/root',
    '.',
    '_x',
    'a\\b',
    'a/b',
    'a%2Fb',
    '',
    '50%',
    'nul\0',
    'x.gz',
    'a=b',
    'a+b c',
  ];
  values.push('zoë 𝄞', '*', '{a,b}', 'line\n', 'NULL', 'null', '__HIVE_DEFAULT_PARTITION__', null);
  inDirectory();
  const rows = values.map((value, n) => ({ n: BigInt(n), '_k/..': value }));
  await from(rows).store('out', { using: 'jsonl', partitionBy: '_k/..' });
  expect(readdirSync('.')).toEqual(['out']);
  expect(filesIn('out').filter((name) => name.split('/').length === 2)).toHaveLength(values.length);
  expect(await load('out').order('n').toArray()).toEqual(rows);
});

test('bytes that are no text come back as they were', async () => {
  inDirectory();
  const rows = [0xfe, 0xff].map((byte) => ({ n: 1n, k: Uint8Array.of(byte) }));
  await from(rows).store('out', { using: 'jsonl', partitionBy: 'k' });
  expect((await read(load('out'))).rows.map(([, k]) => [...k])).toEqual([[0xfe], [0xff]]);
});

test("a user's sink makes one file at a time, however many there are", async () => {
  inDirectory();
  let [open, most] = [0, 0];
  const using = {
    ...pigStorage(),
    header() {
      most = Math.max(most, ++open);
      return new Uint8Array();
    },
    footer() {
      open--;
      return Buffer.from('end');
    },
  };
  await from(Array.from({ length: 600 }, (_, n) => ({ k: n % 300, n }))).store('out', { using, partitionBy: 'k' });
  expect([most, filesIn('out').length, readFileSync('out/k=7/part-m-00000', 'utf8')]).toEqual([1, 301, '7\n307\nend']);
});

test.each([
  [{ partitionBy: 'cty' }, 'Did you mean "city"?'],
  [{ partitionBy: ['n', 'n'] }, 'by "n" twice'],
  [{ partitionBy: 'tags' }, 'which is a bag'],
  [{ partitionBy: 7 }, 'the name of a column'],
  [{ partitionBy: 'city' }, /cannot write "out": name too long/],
])('%j is refused, and leaves nothing', async (options, message) => {
  inDirectory();
  const rows = ['a', 'b'.repeat(300)].map((city) => ({ city, n: 1, tags: [1] }));
  await expect(from(rows).store('out', options)).rejects.toThrow(message);
  expect(readdirSync('.')).toEqual([]);
});

test('partitions need a directory, and a column for the files', async () => {
  inDirectory();
  const rows = from([{ k: 1 }]);
  await expect(rows.store(collector(), { partitionBy: 'k' })).rejects.toThrow('not a stream');
  await expect(rows.store('out', { partitionBy: 'k' })).rejects.toThrow('leaves none for the files');
});
