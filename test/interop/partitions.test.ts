import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { from, load } from '../../src/index.ts';
import { inDirectory, ROOT } from '../support/files.ts';
import { PYTHON } from './install-python-readers.ts';

const CITIES = ['oslo', 'são paulo', '東京', 'a/b', '../up', 'a=b', '50%', 'a%2Fb', 'a+b', "it's", 'x.', '', null];
const rowsIn = (cities) => cities.map((city, n) => ({ n, year: n === 1 ? null : 2025 + (n % 2), city }));

const python = (...words) => execFileSync(PYTHON, [join(ROOT, 'test/interop/partitions.py'), ...words]);

test.each(['out.parquet', 'out.csv'])('pyarrow and DuckDB read the partitions of %s', async (path) => {
  inDirectory();
  const rows = rowsIn([...CITIES, 'NULL']);
  await from(rows).store(path, { partitionBy: ['year', 'city'] });
  expect(JSON.parse(python('read', path))).toEqual({ pyarrow: rows, duckdb: rows });
});

test('the partitions of pyarrow and DuckDB are read, and pruned', async () => {
  inDirectory();
  const rows = rowsIn(CITIES);
  python('write', JSON.stringify(rows));
  for (const path of ['pyarrow', 'duckdb', 'duckdb-csv']) {
    expect(await load(path).order('n').toArray({ longs: 'number' }), path).toEqual(rows);
    expect(
      await load(path)
        .filter((r) => r.city.eq('a/b'))
        .explain(),
    ).toContain(`opens 1 of ${rows.length} files`);
  }
});
