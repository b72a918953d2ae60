import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { from } from '../../src/index.ts';
import { CLI, startPigpipe } from '../support/command.ts';
import { inDirectory } from '../support/files.ts';
import { writeFiles } from '../support/write-files.ts';

const drafts = () => readdirSync('.').filter((name) => name.includes('.pigpipe-'));
const storeAnother = () => from([{ n: 1 }]).store('another.tsv', { overwrite: true });

async function startWriting() {
  const child = startPigpipe(['convert', '-', 'out.tsv', '--from', 'pig', '--overwrite']);
  child.stdin.write('1\n');
  await expect.poll(drafts, { timeout: 30_000 }).toHaveLength(1);
  return child;
}

describe.skipIf(process.platform === 'win32')('a command that is writing', () => {
  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('ends at %s with %i, and leaves the old output alone', async (signal, status) => {
    inDirectory({ 'out.tsv': 'old' });
    const child = await startWriting();
    child.kill(signal);
    expect((await once(child, 'exit'))[0]).toBe(status);
    expect([readdirSync('.'), readFileSync('out.tsv', 'utf8')]).toEqual([['out.tsv'], 'old']);
  });

  test('keeps its draft while it lives, and loses it to the next run once it is killed', async () => {
    inDirectory({ 'out.tsv': 'old' });
    const child = await startWriting();
    await storeAnother();
    expect(drafts()).toHaveLength(1);
    child.kill('SIGKILL');
    await once(child, 'exit');
    await storeAnother();
    expect([drafts(), readFileSync('out.tsv', 'utf8')]).toEqual([[], 'old']);
  });

  test.each([
    [1, 'old'],
    [2, '_SUCCESS'],
  ])('and is killed after rename %i of a directory loses nothing', async (renames, kept) => {
    const die = `import fs from 'node:fs'; import module from 'node:module';
      const { renameSync } = fs; let count = 0;
      fs.renameSync = (...paths) => { renameSync(...paths); if (paths.some((path) => path.endsWith('out')) && ++count === ${renames}) process.kill(process.pid, 'SIGKILL'); };
      module.syncBuiltinESMExports();`;
    inDirectory({ 'out/old': 'old', in: '1\n', 'die.mjs': die });
    const words = [
      '--import',
      pathToFileURL('die.mjs').href,
      CLI,
      'convert',
      'in',
      '-o',
      'out',
      '--from',
      'pig',
      '--overwrite',
    ];
    expect(spawnSync(process.execPath, words).signal).toBe('SIGKILL');
    await storeAnother();
    expect([drafts(), readdirSync('out')[0]]).toEqual([[], kept]);
  });
});

test("another machine's draft is cleared only after a day without a write", async () => {
  const folder = '.out.pigpipe-elsewhere-1-abc';
  inDirectory({ [`${folder}/new`]: 'part' });
  const longAgo = new Date(Date.now() - 25 * 3_600_000);
  utimesSync(folder, longAgo, longAgo);
  await storeAnother();
  expect(drafts()).toEqual([folder]);
  utimesSync(`${folder}/new`, longAgo, longAgo);
  await storeAnother();
  expect(drafts()).toEqual([]);
});

test('a directory that appears or goes during the run is no obstacle to overwriting', async () => {
  inDirectory();
  for (const disturb of [() => writeFiles('.', { 'out/theirs': '' }), () => rmSync('out', { recursive: true })]) {
    async function* rows() {
      yield { n: 1 };
      await expect.poll(drafts).toHaveLength(1);
      disturb();
    }
    await from(rows()).store('out', { overwrite: true });
    expect(readdirSync('out')).toEqual(['_SUCCESS', 'part-m-00000']);
  }
});

test('a directory whose draft is taken away is not published in part', async () => {
  inDirectory();
  async function* disturbed() {
    yield { n: 1 };
    await expect.poll(() => drafts().flatMap((name) => readdirSync(name, { recursive: true }))).toHaveLength(3);
    const [folder] = drafts();
    renameSync(folder, 'taken');
    mkdirSync(`${folder}/new`, { recursive: true });
  }
  await expect(from(disturbed()).store('out')).rejects.toMatchObject({ code: 'IO' });
  expect(readdirSync('.')).toEqual(['taken']);
});
