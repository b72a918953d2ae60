import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { ROOT } from '../support/files.ts';

// The files of max-mapper/csv-spectrum, which are not ours to copy.
const FOLDER = join(ROOT, '../shared/formats/csv');

test('the CSV files of csv-spectrum give their JSON', async ({ skip }) => {
  if (!existsSync(FOLDER)) skip('../shared/formats/csv is absent');
  const names = readdirSync(FOLDER).filter((name) => name.endsWith('.csv'));
  expect(names).not.toEqual([]);
  for (const name of names) {
    const expected = JSON.parse(readFileSync(join(FOLDER, name.replace(/csv$/, 'json')), 'utf8'));
    const schema = Object.keys(expected[0])
      .map((column) => `${column}:chararray`)
      .join(', ');
    expect(await load(join(FOLDER, name), { schema }).toArray(), name).toEqual(expected);
  }
});
