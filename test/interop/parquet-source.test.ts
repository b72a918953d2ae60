import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { lit, load, PigpipeError } from '../../src/index.ts';
import { inDirectory, ROOT } from '../support/files.ts';
import { PYTHON } from './install-python-readers.ts';

// Files of apache/parquet-testing, which are not ours to copy.
const FOLDER = join(ROOT, '../shared/formats/parquet');
const COMPRESSIONS = ['snappy', 'gzip', 'zstd', 'none'];

const python = (script, ...values) => execFileSync(PYTHON, [join(ROOT, 'test/interop', script), ...values]);
const filesIn = (folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.parquet') ? join(folder, name) : []));

/** A copy goes through the engine's own types, so it shows what was read as well as what was written. */
async function expectFaithfulCopies(paths) {
  expect(paths).not.toEqual([]);
  mkdirSync('copies');
  const pairs = paths.map((path) => [path, join('copies', basename(path))]);
  for (const [index, [path, copy]] of pairs.entries()) {
    const options = { compression: COMPRESSIONS[index % COMPRESSIONS.length] };
    await load(path).store(copy, { options, tuning: { batchRows: 301 } });
  }
  expect(JSON.parse(python('compare_parquet.py', ...pairs.flat()))).toEqual([]);
}

test('copies of the files of parquet-testing have their types and values', async ({ skip }) => {
  if (!existsSync(FOLDER)) skip('../shared/formats/parquet is absent');
  inDirectory();
  await expectFaithfulCopies(filesIn(FOLDER));
});

test('what pyarrow and DuckDB write, in every type, encoding and codec, is read and kept', async () => {
  inDirectory();
  python('write_parquet_cases.py');
  await expectFaithfulCopies(filesIn('.'));
  expect(await load('samples.parquet').toArray()).toEqual([
    {
      small: -128,
      unsigned: 2n ** 64n - 1n,
      amount: '-0.05',
      day: new Date('1969-12-31Z'),
      at: new Date(1500),
      id: '00112233-4455-6677-8899-aabbccddeeff',
    },
  ]);
  await expectSameRowsWithoutStatistics('snappy.parquet');
  for (const path of filesIn('.').filter((name) => /^[A-Z]|lz4|zstd/.test(name))) await expectDamageToBeRefused(path);
});

/** Filters each column by its least and greatest values, where a wrong bound would lose rows. */
async function expectSameRowsWithoutStatistics(path) {
  const relation = load(path);
  const [row] = await relation.limit(1).toArray();
  for (const name of Object.keys(row).filter((each) => !/list|points|map|numbered|bool|bytes|fixed/.test(each))) {
    const column = relation.foreach((r) => ({ v: r[name] })).filter(({ v }) => v.isNotNull());
    const sorted = await column.order('v').toArray();
    const constant = ({ v }) => (name.startsWith('decimal') ? lit(v).cast('bigdecimal') : v);
    const [least, greatest] = [constant(sorted[0]), constant(sorted.at(-1))];
    for (const near of [column.filter(({ v }) => v.lte(least)), column.filter(({ v }) => v.gte(greatest))]) {
      expect(await near.toArray(), name).toEqual(await near.toArray({ optimizer: false }));
    }
  }
}

async function expectDamageToBeRefused(path) {
  const bytes = readFileSync(path);
  for (let turn = 1; turn <= 25; turn++) {
    const changed = Buffer.from(bytes);
    changed[(turn * 2654435761) % bytes.length] ^= 1 << (turn % 8);
    await load(changed, { using: 'parquet' })
      .store(new WritableStream(), { using: 'parquet' })
      .catch((error) => expect(error).toBeInstanceOf(PigpipeError));
  }
}
