// Each test is a program of its own, which uses the built package, must print nothing else, and must exit by itself.

import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { inDirectory, ROOT } from '../support/files.ts';

const MEBIBYTE = 2 ** 20;

async function resultOf(program, files = {}) {
  const library = JSON.stringify(pathToFileURL(join(ROOT, 'dist/index.js')).href);
  inDirectory({
    ...files,
    'main.mjs': `import * as pigpipe from ${library};\nconst { load, count } = pigpipe;\n${program}`,
  });
  const flags = ['--expose-gc', '--max-old-space-size=200'];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [...flags, 'main.mjs'], {
    timeout: 300_000,
  });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('two thousand runs, fifty at a time, are right, keep memory flat and share their workers', async () => {
  const program = `import { readdirSync } from 'node:fs';
    const rows = load('in', { using: 'pig', schema: 'n:int, k:int' });
    const stop = new AbortController();
    const threaded = { threads: 3, tuning: { taskBytes: 500, leastThreadedBytes: 0 } };
    const jobs = [
      async (n) => (await rows.filter((r) => r.n.lt(n)).toArray(threaded)).length === n,
      async (n) => (await rows.order(['n', 'desc']).toArray({ signal: stop.signal }))[n].n === 199 - n,
      async () => (await rows.group('k').foreach((g) => ({ size: count(g.rows) })).toArray())[0].size === 50n,
      async (n, lane) => (await rows.limit(n).store(lane + '.parquet', { overwrite: true })).outputs[0].rows === n,
      () => rows.foreach('nothing').toArray().catch(({ code }) => code === 'BAD_NAME'),
    ];
    let [wrong, workers] = [0, 0];
    process.on('worker', () => workers++);
    const held = [];
    for (let round = 0; round < 40; round++) {
      const outcomes = await Promise.all(Array.from({ length: 50 }, (_, lane) => jobs[lane % 5](round + lane, lane)));
      wrong += outcomes.filter((isRight) => isRight !== true).length;
      if (round % 10 !== 9) continue;
      gc();
      await new Promise(setImmediate);
      gc();
      held.push(process.memoryUsage());
    }
    const growth = (kind) => held[3][kind] - held[0][kind];
    const timers = process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
    console.log(JSON.stringify({ wrong, workers, timers, files: readdirSync('.').length, heap: growth('heapUsed'), rss: growth('rss') }));`;
  const { heap, rss, workers, ...counts } = await resultOf(program, {
    in: Array.from({ length: 200 }, (_, n) => `${n}\t${n % 4}\n`).join(''),
  });
  expect(counts).toEqual({ wrong: 0, timers: 0, files: 12 });
  expect([1, 2]).toContain(workers);
  expect(heap).toBeLessThan(5 * MEBIBYTE);
  expect(rss).toBeLessThan(100 * MEBIBYTE);
});

test.each([
  ['lines', '', 'x'],
  ['csv', 'a,b\n1,"open\n', '2,x\n'],
  ['jsonl', '{"a":1}\n{"a":"', 'x'],
  ['json', '', '['],
  ['combined', '', 'x'],
])(
  'a gigabyte of %s that starts with %j and goes on with %j is refused early, in bounded memory',
  async (using, start, rest) => {
    const program = `const chunk = Buffer.alloc(2 ** 20, ${JSON.stringify(rest)});
    let read = 0;
    async function* gigabyte() {
      yield ${JSON.stringify(start)};
      for (; read < 1024; read++) yield chunk;
    }
    const { code } = await load(gigabyte(), { using: '${using}' }).toArray({ threads: 2 }).catch((error) => error);
    console.log(JSON.stringify({ code, read, peak: 1024 * process.resourceUsage().maxRSS }));`;
    const { code, read, peak } = await resultOf(program);
    expect(code).toBe('LIMIT_EXCEEDED');
    expect(read).toBeLessThan(100);
    expect(peak).toBeLessThan(400 * MEBIBYTE);
  },
);
