import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXAMPLE_LOG, inDirectory, ROOT } from '../support/files.ts';

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' });

test('the tarball installs in an empty directory, and its command and library work, on threads too', () => {
  inDirectory({
    'package.json': '{}',
    'access.log': readFileSync(EXAMPLE_LOG),
    'job.mjs': `import { load } from 'pigpipe';
      const tuning = { taskBytes: 5000, leastThreadedBytes: 0, waitsForWorkers: true };
      const { threads, outputs } = await load('access.log').store('library.parquet', { threads: 2, tuning });
      console.log(threads, outputs[0].rows);`,
  });
  // The tests have just built it, and a second build would pull it from under those that are running.
  run('npm', 'pack', ROOT, '--ignore-scripts', '--silent');
  run('npm', 'install', '--no-audit', '--silent', `./${readdirSync('.').find((name) => name.endsWith('.tgz'))}`);
  expect(run('node_modules/.bin/pigpipe', 'pipe', 'limit 1; foreach generate status', 'access.log')).toBe(
    'status\n200\n',
  );
  expect(run(process.execPath, 'job.mjs')).toBe('2 1000\n');
});
