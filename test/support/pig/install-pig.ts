import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const POM = fileURLToPath(new URL('pom.xml', import.meta.url));
const CACHE = fileURLToPath(new URL('../../../.cache', import.meta.url));

/** Fetches the jars of pom.xml unless they are there, and gives their class path. */
export function installPig() {
  const jars = join(CACHE, `pig-${createHash('sha256').update(readFileSync(POM)).digest('hex').slice(0, 12)}`);
  if (!existsSync(jars)) fetchJars(jars);
  return join(jars, '*');
}

/** The directory appears whole or not at all, since several test files may be installing at once. */
function fetchJars(jars) {
  mkdirSync(CACHE, { recursive: true });
  const partial = mkdtempSync(`${jars}.partial-`);
  const directories = [`-DoutputDirectory=${partial}`, `-DmarkersDirectory=${partial}/markers`];
  try {
    const { status, error, stdout } = spawnSync('mvn', [
      '-q',
      '-B',
      '-f',
      POM,
      'dependency:copy-dependencies',
      ...directories,
    ]);
    if (status !== 0) throw new Error(`Cannot install Pig, which needs Java 17 and Maven: ${error?.message ?? stdout}`);
    renameSync(partial, jars);
  } catch (error) {
    if (!existsSync(jars)) throw error;
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}
