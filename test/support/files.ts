import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { writeFiles } from './write-files.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const EXAMPLE_LOG = join(ROOT, 'examples/access.log');

/** A directory with these files, which is the working directory until the test ends. */
export function inDirectory(files = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'pigpipe-test-'));
  writeFiles(directory, files);
  process.chdir(directory);
  onTestFinished(() => {
    process.chdir(ROOT);
    rmSync(directory, { recursive: true, force: true });
  });
  return directory;
}
