import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { pigpipe } from '../support/command.ts';
import { EXAMPLE_LOG, inDirectory, ROOT } from '../support/files.ts';
import { SAMPLE_SCHEMA, sampleRow, sampleText } from '../support/sample-table.ts';
import { threaded } from '../support/streams.ts';
import { PYTHON } from './install-python-readers.ts';

function plain(value) {
  if (value instanceof Date) return String(value.getTime());
  return typeof value === 'bigint' || value instanceof Buffer ? String(value) : value;
}

function expectReadersToGive(names, rows) {
  const script = join(ROOT, 'test/interop/read_parquet.py');
  const found = JSON.parse(execFileSync(PYTHON, [script, 'out.parquet'], { maxBuffer: 2 ** 30 }));
  const expected = Object.fromEntries(names.map((name) => [name, rows.map((row) => plain(row[name]))]));
  expect(found.pyarrow).toEqual(expected);
  expect(found.duckdb).toEqual(expected);
  expect(found.wrongStatistics).toEqual([]);
  return found;
}

test.each([
  [0, {}, 0],
  [1, {}, 1],
  [60_000, { threads: 1 }, 1],
  [29_000, threaded(600_000), 3],
])('pyarrow and DuckDB read %i rows of every type', async (count, options, rowGroups) => {
  inDirectory({ in: sampleText(count) });
  await load('in', { schema: SAMPLE_SCHEMA }).store('out.parquet', options);
  const rows = Array.from({ length: count }, (_, index) => sampleRow(index));
  const found = expectReadersToGive(Object.keys(sampleRow(0)), rows);
  expect(found.rowGroups).toBe(rowGroups);
  expect(found.pyarrowTypes.join('; ')).toBe(
    'int64; bool; int32; int32; float; double; string; string; string; binary; timestamp[ms, tz=UTC]; int32; string',
  );
  expect(found.duckdbTypes.join('; ')).toBe(
    'BIGINT; BOOLEAN; INTEGER; INTEGER; FLOAT; DOUBLE; VARCHAR; VARCHAR; VARCHAR; BLOB; TIMESTAMP WITH TIME ZONE; INTEGER; VARCHAR',
  );
});

test('pyarrow and DuckDB read the example log as the command converts it', async () => {
  inDirectory();
  pigpipe(['convert', EXAMPLE_LOG, 'out.parquet']);
  const rows = await load(EXAMPLE_LOG).toArray();
  expect(rows).toHaveLength(1000);
  expectReadersToGive(Object.keys(rows[0]), rows);
});
