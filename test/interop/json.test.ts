import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { inDirectory, ROOT } from '../support/files.ts';
import { loadText, stored, threaded } from '../support/streams.ts';
import { PYTHON } from './install-python-readers.ts';

// The files of nst/JSONTestSuite that a parser must accept, which are not ours to copy.
const FOLDER = join(ROOT, '../shared/formats/json');

test('the values of JSONTestSuite are read and written back as JSON.parse has them', async ({ skip }) => {
  if (!existsSync(FOLDER)) skip('../shared/formats/json is absent');
  const names = readdirSync(FOLDER).filter((name) => name.endsWith('.json'));
  expect(names).not.toEqual([]);
  for (const name of names) {
    const record = `{"v":${readFileSync(join(FOLDER, name), 'utf8')}}`;
    // An array of mixed kinds holds each as text.
    const expected = JSON.parse(record, (_, value) =>
      Array.isArray(value) && new Set(value.filter((item) => item !== null).map((item) => typeof item)).size > 1
        ? value.map((item) => (item === null || typeof item === 'string' ? item : JSON.stringify(item)))
        : value,
    );
    for (const text of [record, `[${record}]`, `${record.replace(/[\r\n]/g, ' ')}\n`]) {
      const written = await stored(loadText(text, { using: 'json' }), 'jsonl');
      expect(written.warnings, name).toEqual([]);
      expect(JSON.parse(written.text), name).toEqual(expected);
    }
  }
});

test('DuckDB and pyarrow read the arrays and the lines that we write', async () => {
  const object = (members) => fc.record(members, { noNullPrototype: true });
  const orNull = (arbitrary) => fc.option(arbitrary, { freq: 4 });
  const text = orNull(fc.oneof(fc.string({ unit: 'binary-ascii' }), fc.string({ unit: 'binary' })));
  const row = object({
    id: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(String),
    text,
    double: orNull(fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)),
    tuple: orNull(object({ flag: orNull(fc.boolean()) })),
    bag: orNull(fc.array(object({ text, plain: fc.array(fc.integer(), { maxLength: 3 }) }), { maxLength: 3 })),
  });
  const rows = fc.sample(row, { seed: 1, numRuns: 1000 });
  inDirectory({ 'in.jsonl': rows.map((each) => JSON.stringify(each).replace(/"(-?\d+)"/, '$1')).join('\n') });
  for (const name of ['out.json', 'out.jsonl']) await load('in.jsonl').store(name, threaded(20_000));
  const found = JSON.parse(execFileSync(PYTHON, [join(ROOT, 'test/interop/read_json.py')], { maxBuffer: 2 ** 30 }));
  expect(found).toEqual([rows, rows, rows]);
});
