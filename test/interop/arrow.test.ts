import { execFileSync } from 'node:child_process';
import { createReadStream, existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { inDirectory, ROOT } from '../support/files.ts';
import { PYTHON } from './install-python-readers.ts';

// The files of apache/arrow-testing, which are not ours to copy.
const FOLDER = join(ROOT, '../shared/formats/arrow');

const peer = (...words) =>
  execFileSync(PYTHON, [join(ROOT, 'test/interop/arrow_peer.py'), ...words], { encoding: 'utf8' });

/** Copies each file into both formats, and has pyarrow say where a copy's types or values are not the original's. */
async function differencesOfCopies(paths) {
  const pairs = [];
  for (const path of paths) {
    const [file, stream] = [`${basename(path)}.arrow`, `${basename(path)}.arrows`];
    await load(path).store(file);
    await load(createReadStream(path), { using: 'arrow' }).store(stream, {
      options: { compression: 'zstd' },
      tuning: { batchRows: path.includes('long') ? 9999 : 3 },
    });
    pairs.push(path, file, path, stream);
  }
  return JSON.parse(peer('compare', ...pairs));
}

test('the files of arrow-testing keep their types and values', async ({ skip }) => {
  if (!existsSync(FOLDER)) skip('../shared/formats/arrow is absent');
  inDirectory();
  const names = readdirSync(FOLDER).filter((name) => /\.(arrow_file|stream)$/.test(name));
  expect(names).not.toEqual([]);
  expect(await differencesOfCopies(names.map((name) => join(FOLDER, name)))).toEqual({});
});

test('so does what pyarrow writes, in every layout and codec', async () => {
  const folder = inDirectory();
  peer('write', folder);
  expect(await differencesOfCopies(readdirSync(folder))).toEqual({});
  // A copy could hide a misreading that the writer undoes.
  const [first] = await load('zstd.arrows').toArray();
  expect(first).toMatchObject({
    half: 1.5,
    view: 'é',
    runs: 'a',
    list_view: [3n],
    points: [{ x: 1, tag: 'a' }, null],
    by_number: [
      { key: 1, value: 'a' },
      { key: 1, value: null },
    ],
    by_text: new Map([['k', '01:02:03.000004']]),
    id: '00000000-0000-0000-0000-000000000001',
    gap: { months: 1, days: -2, nanoseconds: 2n ** 62n },
    small_decimal: '-0.05',
  });
});
