import { execFileSync } from 'node:child_process';
import { createWriteStream } from 'node:fs';
import { Decimal, makeData, makeVector, Table, tableToIPC, vectorFromArray } from 'apache-arrow';
import { expect, test } from 'vitest';
import { EXAMPLE_LOG, inDirectory } from '../support/files.ts';
import { command, startCommand } from '../support/in-process.ts';

const FILES = {
  'odd.csv': "First Name;it's;$(x);n\nAda;1,5;2026-01-31 10:00;1\nBo;2,25;2026-02-01 11:00;2\n",
  'bare.csv': '1,2\n3,4\n',
  'nested.jsonl': '{"user-agent":"x","tags":["a"],"o":{"a b":1,"c":[{"d":1.5}]},"a\\"\\u001b":true}\n',
};

const statistics = async (words, input) =>
  (await command(['describe', '--stats', '--to', 'jsonl', ...words], { input })).stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('describe prints the format and the schema', async () => {
  inDirectory({ 'a.csv': 'n;First Name\n1;Ada\n' });
  expect((await command(['describe', 'a.csv'])).stdout).toMatch(
    /^format: csv --delimiter ';' --header.*\nschema: 'n:long, "First Name":chararray'\n$/,
  );
});

test.skipIf(process.platform === 'win32').each([...Object.keys(FILES), EXAMPLE_LOG, 'a.parquet'])(
  'what it prints for %s can be pasted into a shell, and reads the same rows',
  async (path) => {
    inDirectory(FILES);
    await command(['convert', 'nested.jsonl', 'a.parquet']);
    const { stdout } = await command(['describe', path]);
    const typed = stdout.replace('format:', '--from').replace('\nschema:', ' --schema');
    const pasted = execFileSync('sh', ['-c', `printf '%s\\n' ${typed}`], { encoding: 'utf8' })
      .trim()
      .split('\n');
    const read = (...flags) => command(['head', path, '--to', 'jsonl', ...flags]);
    expect(await read(...pasted)).toEqual({ ...(await read()), status: 0, stderr: '' });
  },
);

test('a name that needs quotes has them in steps too', async () => {
  const steps = `filter by "First Name" == 'Bo'; foreach generate "it's" as "a b"`;
  expect((await command(['pipe', steps], { input: FILES['odd.csv'] })).stdout).toBe('a b\n2.25\n');
  expect((await command(['pipe', 'filter by url == "/a"', EXAMPLE_LOG])).stderr).toContain('takes single quotes');
});

test('--stats has nulls, distinct values, the range and a histogram', async () => {
  const input = `{"n":9007199254740993,"s":"b","t":[1]}\n{"n":9007199254740992,"s":"a"}\n${'{"n":0,"s":"a"}\n'.repeat(2)}{}\n`;
  expect(await statistics([], input)).toEqual([
    { column: 'n', type: 'long', nulls: 1, distinct: 3, min: '0', max: '9007199254740993', histogram: '█        █' },
    { column: 's', type: 'chararray', nulls: 1, distinct: 2, min: 'a', max: 'b', histogram: '█▃' },
    { column: 't', type: '{long}', nulls: 4, distinct: null, min: null, max: null, histogram: null },
  ]);
});

test('many values are counted to within 3%, and sampled evenly', async () => {
  const rows = Array.from({ length: 100_000 }, (_, n) => `${n},u${n % 5000},${n < 90_000 ? 0 : 1}\n`);
  const [all, some, late] = await statistics([], `n,user,late\n${rows.join('')}`);
  expect(Math.abs(all.distinct / 100_000 - 1)).toBeLessThan(0.03);
  expect(Math.abs(some.distinct / 5000 - 1)).toBeLessThan(0.03);
  expect([all.histogram, late.histogram]).toEqual([expect.stringMatching(/^[▇█]{10}$/), '█        ▁']);
});

test('--stats takes the types that Pig lacks, and input without rows', async () => {
  const table = new Table({
    small: makeVector(Int8Array.of(-1, 5)),
    word: vectorFromArray(['x', 'y']),
    price: makeVector(makeData({ type: new Decimal(2, 9), length: 2, data: Uint32Array.of(5, 0, 0, 0, 150, 0, 0, 0) })),
  });
  expect((await statistics([], tableToIPC(table))).map(({ distinct, min, max }) => [distinct, min, max])).toEqual([
    [2, '-1', '5'],
    [2, 'x', 'y'],
    [2, '0.05', '1.50'],
  ]);
  expect(await statistics(['--schema', 'n:int, raw'], '')).toMatchObject([{ nulls: 0, distinct: 0, min: null }, {}]);
});

test('describe lets go of input that has no end', async () => {
  const { stdin, done } = startCommand(['describe']);
  stdin.write('{"n":1}\n');
  expect([(await done).stdout, stdin.destroyed]).toEqual(["format: jsonl\nschema: 'n:long'\n", true]);
});

test.skipIf(process.platform === 'win32')('a named pipe loses nothing by being described first', async () => {
  inDirectory();
  execFileSync('mkfifo', ['pipe']);
  createWriteStream('pipe').end('a,b\n1,2\n3,4\n');
  expect(await statistics(['pipe'])).toMatchObject([{ min: '1', max: '3' }, { distinct: 2 }]);
});
