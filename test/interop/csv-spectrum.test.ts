import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/files.ts';
import { loadText } from '../support/streams.ts';

// The files of max-mapper/csv-spectrum, which are not ours to copy.
const FOLDER = join(ROOT, '../shared/formats/csv');

test('the CSV files of csv-spectrum give their JSON, with a schema and without', async ({ skip }) => {
  if (!existsSync(FOLDER)) skip('../shared/formats/csv is absent');
  const names = readdirSync(FOLDER).filter((name) => name.endsWith('.csv'));
  expect(names).not.toEqual([]);
  for (const name of names) {
    const expected = JSON.parse(readFileSync(join(FOLDER, name.replace(/csv$/, 'json')), 'utf8'));
    const schema = Object.keys(expected[0])
      .map((column) => `${column}:chararray`)
      .join(', ');
    const text = readFileSync(join(FOLDER, name), 'utf8');
    // A checkout may have turned the CRLFs into LFs.
    const original = name.includes('crlf') ? text.replace(/\r?\n/g, '\r\n') : text;
    expect(await loadText(original, { schema, using: 'csv' }).toArray(), name).toEqual(expected);
    // The answers are all text, and so inferred values are compared by theirs.
    const inferred = await loadText(original, { using: 'csv' }).toArray();
    const asText = (row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, String(value)]));
    expect(inferred.map(asText), `${name}, without a schema`).toEqual(expected);
  }
});
