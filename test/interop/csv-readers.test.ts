import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { from, load } from '../../src/index.ts';
import { inDirectory, ROOT } from '../support/files.ts';
import { PYTHON } from './install-python-readers.ts';

const TEXTS = ['a,b', 'say "hi"', 'two\nlines', 'cr\r\nlf', '', null, ' padded ', 'tab\there', 'NA', 'é;東京😀'];
const ROWS = TEXTS.map((text, index) => ({
  id: 9007199254740993n + BigInt(index),
  text,
  amount: index === 1 ? null : (index - 3) / 7e9,
  paid: index === 2 ? null : index % 2 === 0,
  at: index === 3 ? null : new Date(Date.UTC(2026, 2, 14) - index * 1e12 + 7),
}));

test.each([
  ['out.csv', ',', {}],
  ['out.tsv', '\t', {}],
  ['out.csv', ';', { delimiter: ';', null: 'NA', bom: true }],
])('pyarrow, DuckDB and pigpipe read %s, with %j and %j', async (path, delimiter, options) => {
  inDirectory();
  await from(ROWS, { schema: 'id:long, text:chararray, amount:double, paid:boolean, at:datetime' }).store(path, {
    options,
  });
  const script = join(ROOT, 'test/interop/read_csv.py');
  const found = JSON.parse(execFileSync(PYTHON, ['-W', 'ignore', script, path, delimiter, options.null ?? '']));
  const plain = (value) =>
    typeof value === 'bigint' ? String(value) : value instanceof Date ? value.getTime() : value;
  const columns = Object.fromEntries(Object.keys(ROWS[0]).map((name) => [name, ROWS.map((row) => plain(row[name]))]));
  expect(found).toEqual({ pyarrow: columns, duckdb: columns });
  expect(await load(path, { options: { null: options.null } }).toArray()).toEqual(ROWS);
});
