import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pigpipe } from './support/command.ts';
import { EXAMPLE_LOG, inDirectory, ROOT } from './support/files.ts';

const TSX = join(ROOT, 'node_modules/tsx/dist/cli.mjs');
const LOG = readFileSync(EXAMPLE_LOG, 'utf8');

const example = (name, args, input = '') =>
  execFileSync(process.execPath, [TSX, join(ROOT, 'examples', name), ...args], { input, encoding: 'utf8' });

test('the README shows what its first command prints', () => {
  inDirectory();
  pigpipe(['convert', EXAMPLE_LOG, 'access.parquet']);
  const shown = example('show-parquet.ts', ['access.parquet']);
  expect(shown).toContain('1000 rows');
  // The layout of console.table differs between versions of Node.
  const words = (text) => text.replace(/[\s\u2500-\u257f]+/g, ' ');
  expect(words(readFileSync(join(ROOT, 'README.md'), 'utf8'))).toContain(words(shown));
});

test('server-errors.ts', () => {
  inDirectory();
  expect(example('server-errors.ts', [EXAMPLE_LOG, 'errors.parquet'])).toMatch(
    /^27 of 1000 requests failed\.\n(2024-\S+ \/\S+\n){3}$/,
  );
});

test('server-errors.pig', () => {
  inDirectory({ 'examples/access.log': LOG });
  const { stdout } = pigpipe(['run', join(ROOT, 'examples/server-errors.pig')]);
  expect(stdout).toMatch(/^errors: \{time: datetime,url: chararray,kilobytes: double\}\n(\(2024-.*\)\n){3}$/);
  expect(existsSync('errors.parquet')).toBe(true);
});

test('in-a-pipeline.ts', () => {
  const [header, ...rows] = example('in-a-pipeline.ts', [], LOG).trimEnd().split('\n');
  expect([header, rows.length]).toEqual(['url,referrer', LOG.match(/" 404 /g).length]);
});
