import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { count, load, PigpipeError, storeAll } from '../../src/index.ts';
import { interceptingFiles, systemError } from '../support/faults.ts';
import { inDirectory } from '../support/files.ts';
import { expectNothingLeft } from '../support/leftovers.ts';
import { runScript } from '../support/run-script.ts';
import { writeFiles } from '../support/write-files.ts';

const TEXT = Array.from({ length: 60 }, (_, n) => `${(n * 37) % 60}\tk${n % 3}\n`).join('');
const INPUTS = { 'in/a': TEXT, 'in/b.gz': gzipSync(TEXT), dirty: `${TEXT}x\ty\n` };
const SPILLING = { tempDir: 'spills', tuning: { forcesSpill: true, batchRows: 40 } };
const rows = (path = 'in') => load(path, { using: 'pig', schema: 'n:int, k:chararray' });
const overwrite = true;

/** Each has a run, its outputs, and the files that those replace. */
const RUNS = {
  'a new file': [(run) => rows().store('out.csv.gz', run), ['out.csv.gz']],
  'a file that is replaced': [
    (run) => rows().store('out.parquet', { ...run, overwrite }),
    ['out.parquet'],
    { 'out.parquet': 'old' },
  ],
  'a new directory': [(run) => rows().store('out', run), ['out']],
  'a directory that is replaced': [(run) => rows().store('out', { ...run, overwrite }), ['out'], { 'out/old': 'old' }],
  'its own input': [(run) => rows('own').store('own', { ...run, overwrite }), ['own'], { 'own/a': TEXT }],
  'a sort that spills': [
    (run) =>
      rows('in/a')
        .order('n')
        .store('out.tsv', { ...run, ...SPILLING }),
    ['out.tsv'],
  ],
  'a join and a group that spill': [
    (run) => {
      const shared = rows('in/a');
      const counts = shared.group('k').foreach((g) => ({ k: g.group, size: count(g.rows) }));
      return shared.join(counts, { on: 'k' }).store('out.jsonl', { ...run, ...SPILLING });
    },
    ['out.jsonl'],
  ],
  'two outputs and rejects': [
    (run) => {
      const relation = rows('dirty');
      return storeAll(
        ['a.tsv', 'b'].map((into) => ({ relation, into })),
        { ...run, rejects: 'bad.jsonl' },
      );
    },
    ['a.tsv', 'b', 'bad.jsonl'],
  ],
  partitions: [(run) => rows('in/a').store('out', { ...run, using: 'parquet', partitionBy: 'k' }), ['out']],
  'a script that writes many files': [
    (run) =>
      runScript(
        "a = LOAD 'in/a'; STORE a INTO 'out' USING org.apache.pig.piggybank.storage.MultiStorage('out', '1');",
        run,
      ),
    ['out'],
  ],
};

function contentsOf(path) {
  if (!existsSync(path)) return undefined;
  if (statSync(path).isFile()) return readFileSync(path, 'latin1');
  return Object.fromEntries(readdirSync(path).map((name) => [name, contentsOf(join(path, name))]));
}

describe.each(Object.entries(RUNS))('%s', (_, [run, outputs, existing = {}]) => {
  /** Runs once for each call to the file system, doing something at that call. */
  async function atEachCall(disturb, judge) {
    inDirectory({ ...INPUTS, ...existing });
    const before = outputs.map(contentsOf);
    await run({});
    const whole = outputs.map(contentsOf);
    expect(whole).not.toContain(undefined);
    for (let chosen = 0; ; chosen++) {
      for (const output of outputs) rmSync(output, { recursive: true, force: true });
      writeFiles('.', existing);
      const stop = new AbortController();
      const calls = [];
      const intercept = (name) => calls.push(name) > chosen && disturb(name, calls.length === chosen + 1, stop);
      const error = await interceptingFiles(intercept, () => run({ signal: stop.signal })).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (calls.length <= chosen) return expect(chosen).toBeGreaterThan(8);
      const when = `at call ${chosen}, ${calls[chosen]}`;
      for (const [index, output] of outputs.entries()) {
        expect(error ? [before[index], whole[index]] : [whole[index]], when).toContainEqual(contentsOf(output));
      }
      judge(error, calls[chosen], when, stop);
      expectNothingLeft(when);
    }
  }

  function expectReported(code) {
    return (error, call, when) => {
      // These have a second way, or only tidy up.
      if (!error) return expect(['open', 'link', 'readdir'], when).toContain(call);
      expect(error, when).toBeInstanceOf(PigpipeError);
      expect(error, when).toMatchObject({ code: 'IO', cause: { code } });
    };
  }

  test('is whole or as it was, whichever call fails', () =>
    atEachCall((name, isFirst) => {
      if (isFirst) throw systemError('EIO', name);
    }, expectReported('EIO')));

  test('is whole or as it was, whenever the disk fills', () =>
    atEachCall(
      (name) => {
        if (/write|append|mkdir/i.test(name)) throw systemError('ENOSPC', name);
      },
      (error, call, when) => error && expectReported('ENOSPC')(error, call, when),
    ));

  test('is whole or as it was, whenever it is aborted', () =>
    atEachCall(
      (_name, _isFirst, stop) => stop.abort(new Error('enough')),
      (error, _call, when, stop) => error && expect(error, when).toBe(stop.signal.reason),
    ));
});

test('a file is flushed before it gets its name, and the name after that', async () => {
  inDirectory(INPUTS);
  const calls = [];
  await interceptingFiles(
    (name) => calls.push(name),
    () => rows().store('out.tsv'),
  );
  expect(calls.filter((name) => /write|sync|link/.test(name)).slice(-4)).toEqual(['write', 'sync', 'link', 'sync']);
});

test('a spill file has no name, and only its user may read it', async () => {
  inDirectory(INPUTS);
  const modes = [];
  const opened = (name, [path, , mode]) => name === 'open' && path.startsWith('spills') && modes.push(mode);
  await interceptingFiles(opened, async () => {
    for await (const _ of rows().order('n').batches(SPILLING)) expect(readdirSync('spills')).toEqual([]);
  });
  expect(new Set(modes)).toEqual(new Set([0o600]));
});
