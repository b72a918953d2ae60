import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/files.ts';
import { startPig } from '../support/pig/start-pig.ts';
import { runScript } from '../support/run-script.ts';

const SCHEMA =
  'b:boolean, i:int, l:long, f:float, d:double, c:chararray, y:bytearray, t:datetime, bi:biginteger, bd:bigdecimal, tu:(p:int, q:chararray), ba:{r:(s:long)}, m:[chararray]';
const ROWS = [
  'true\t-7\t9007199254740993\t0.1\t2.5E7\tzoë "🐖"\traw\t2021-03-04T05:06:07.000-02:30\t-123456789012345678901234567890\t1.2500\t(1,a)\t{(1),(2)}\t[k#v]',
  `false\t0\t0\t-0.0\t1.0E-9\t${'long'.repeat(20_000)}\tr\t1969-12-31T23:59:58.000Z\t128\t-0.05\t(,b)\t{}\t[]`,
  '\t'.repeat(12),
];
const DATA = `${ROWS.join('\n')}\n`;

let pig: Awaited<ReturnType<typeof startPig>>;
beforeAll(async () => {
  pig = await startPig();
  process.chdir(pig.directory);
}, 600_000);
afterAll(async () => {
  process.chdir(ROOT);
  await pig.stop();
});

const ENGINES = {
  async pig(script) {
    const { status, stdout, stderr } = await pig.run(['-e', script]);
    expect(status, stderr).toBe(0);
    return stdout;
  },
  pigpipe: async (script) => `${(await runScript(script)).lines.join('\n')}\n`,
};

test.each([
  ['BinStorage()', 'BinStorage()', ''],
  ["PigStorage('|', '-schema')", "PigStorage('|')", ''],
  ["PigStorage('\\t', '-schema')", 'PigStorage()', '.bz2'],
  ['JsonStorage()', 'JsonLoader()', ''],
])('Pig and pigpipe read what the other stored with %s %s%s', async (storer, loader, extension) => {
  pig.reset({ in: DATA });
  const described = {};
  for (const [writer, reader] of [
    ['pig', 'pigpipe'],
    ['pigpipe', 'pig'],
  ]) {
    const path = `by-${writer}${extension}`;
    await ENGINES[writer](`a = LOAD 'in' AS (${SCHEMA}); STORE a INTO '${path}' USING ${storer};`);
    const script = `a = LOAD '${path}' USING ${loader}; DESCRIBE a; STORE a INTO 'read-by-${reader}';`;
    described[reader] = await ENGINES[reader](script);
    expect(readFileSync(`read-by-${reader}/part-m-00000`, 'utf8')).toBe(DATA);
  }
  expect(described.pigpipe).toBe(described.pig);
  if (extension) return;
  for (const name of storer.startsWith('Bin') ? ['part-m-00000'] : ['part-m-00000', '.pig_schema', '.pig_header']) {
    expect(readFileSync(join('by-pigpipe', name), 'latin1')).toBe(readFileSync(join('by-pig', name), 'latin1'));
  }
});
