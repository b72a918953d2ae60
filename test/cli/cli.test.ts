import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, createWriteStream, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { load } from '../../src/index.ts';
import { pigpipe, startPigpipe } from '../support/command.ts';
import { EXAMPLE_LOG, inDirectory } from '../support/files.ts';
import { command } from '../support/in-process.ts';
import { stored } from '../support/streams.ts';

const LOG = readFileSync(EXAMPLE_LOG);
const SCHEMA = ['--schema', 'n:int, s:chararray'];

test('convert writes what the library does, from a file, gzip or stdin', async () => {
  inDirectory({ 'in.gz': gzipSync(LOG) });
  const { bytes } = await stored(load(EXAMPLE_LOG), 'parquet');
  expect(pigpipe(['convert', EXAMPLE_LOG, 'a.parquet'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  pigpipe(['convert', 'in.gz', '-o', 'b.parquet', '--from', 'combined', '--threads', '1']);
  expect([readFileSync('a.parquet'), readFileSync('b.parquet')]).toEqual([bytes, bytes]);
  expect(pigpipe(['convert', '--to', 'parquet'], { input: LOG }).bytes).toEqual(bytes);
});

test('convert takes several inputs before its output', () => {
  inDirectory({ 'a.tsv': '1\ta\n', 'b.tsv': 'n\ts\n2\tb\n' });
  pigpipe(['convert', 'a.tsv', 'b.tsv', 'out.csv', ...SCHEMA]);
  expect(readFileSync('out.csv', 'utf8')).toBe('n,s\n1,a\n2,b\n');
});

test('a long stdin comes whole: from a pipe, from gzip in a pipe, and from a file that was partly read', () => {
  const lines = Array.from({ length: 900_000 }, (_, index) => `${index}\tline\n`).join('');
  inDirectory({ in: `skipped\n${lines}` });
  const file = openSync('in');
  readSync(file, Buffer.alloc('skipped\n'.length));
  for (const given of [
    { input: lines },
    { input: gzipSync(lines, { level: 0 }) },
    { input: undefined, stdio: [file] },
  ]) {
    const { stdout, stderr } = pigpipe(['convert', '-', '-', '--from', 'pig', '--threads', '2'], given);
    expect([stdout === lines, stderr]).toEqual([true, '']);
  }
  closeSync(file);
});

test('pipe filters a log from stdin', () => {
  const { stdout } = pigpipe(['pipe', 'filter by status >= 500; foreach generate time, url; limit 2'], { input: LOG });
  expect(stdout).toBe('time\turl\n2024-03-31T22:00:02.000Z\t/docs/5051\n2024-03-31T22:00:06.000Z\t/tag/403296\n');
});

test.each([
  ['1\ta\n2\tb\n', [], '2\tb\n'],
  ['1\ta\n2\tb\n', ['--to', 'tsv'], 'n\ts\n2\tb\n'],
  ['n,s\n1,a\n2,b\n', [], 'n,s\n2,b\n'],
])('pipe writes the format that it read, unless told otherwise (%#)', async (input, flags, expected) => {
  expect((await command(['pipe', 'filter by n > 1', ...SCHEMA, ...flags], { input })).stdout).toBe(expected);
});

test('run prints results on stdout and warnings on stderr', () => {
  inDirectory({ in: '1\nx\n', 'job.pig': "a = LOAD 'in' AS (n:int); DESCRIBE a; DUMP a;" });
  expect(pigpipe(['run', 'job.pig'])).toMatchObject({
    status: 0,
    stdout: 'a: {n: int}\n(1)\n()\n',
    stderr: 'pigpipe: warning: in:2: "x" in n is not an int\npigpipe: warning: 1 value became null\n',
  });
});

test.each([
  [['convert', 'missing.log', 'out.parquet'], 1, 'cannot read "missing.log": no such file'],
  [['convert', EXAMPLE_LOG, 'taken.parquet'], 1, '--overwrite'],
  [['convert', EXAMPLE_LOG, '--to', 'combined'], 1, 'cannot write combined'],
  [['convert', EXAMPLE_LOG], 2, 'needs an output'],
  [['convert', EXAMPLE_LOG, '--to', 'tvs'], 2, 'no format "tvs"'],
  [['pipe', 'limit 1', '--threads', '0'], 2, 'whole number'],
  [['pipe', 'limit 1', '--form', 'pig'], 2, 'Did you mean --from?'],
  [['pipe', EXAMPLE_LOG, 'limit 1'], 2, 'The steps come first'],
  [['run', 'missing.pig'], 2, 'cannot read the script'],
  [['pipe', 'filter by stauts > 1', EXAMPLE_LOG], 3, 'Did you mean "status"?'],
])('%j fails cleanly', async (args, status, message) => {
  inDirectory({ 'taken.parquet': '' });
  const result = await command(args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(readdirSync('.')).toEqual(['taken.parquet']);
});

test('a line on an open stdin is printed, and a limit ends the command', async () => {
  const child = startPigpipe(['pipe', 'limit 2', ...SCHEMA]);
  child.stdin.write('1\ta\n');
  expect(String(await once(child.stdout, 'data'))).toBe('1\ta\n');
  child.stdin.write('2\tb\n');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a reader that leaves early gets a quiet exit', async () => {
  inDirectory({ 'big.log': Buffer.concat(Array(50).fill(LOG)) });
  const child = startPigpipe(['convert', 'big.log', '--to', 'tsv']);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});

test.each([[['describe', EXAMPLE_LOG]], [['--help']]])('%j is quiet too if nobody reads it', async (args) => {
  const child = startPigpipe(args);
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s leaves no output behind', async (signal, status) => {
  inDirectory();
  const child = startPigpipe(['convert', '-', 'out.parquet', ...SCHEMA]);
  child.stdin.write('1\ta\n');
  await vi.waitFor(() => expect(readdirSync('.')).toHaveLength(1), { timeout: 30_000 });
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([status, null]);
  expect(readdirSync('.')).toEqual([]);
});

test.each([[['a.tsv', 'b.tsv', '--to', 'csv']], [['logs/1.tsv', 'a.tsv', 'b.tsv']], [['logs/1.tsv', 'logs']]])(
  'convert %j does not take an input for the output',
  async (args) => {
    inDirectory({ 'a.tsv': '1\ta\n', 'b.tsv': '2\tb\n', 'logs/1.tsv': '3\tc\n' });
    expect(await command(['convert', ...args, ...SCHEMA, '--overwrite'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('with -o'),
    });
    expect([readFileSync('b.tsv', 'utf8'), readdirSync('logs')]).toEqual(['2\tb\n', ['1.tsv']]);
  },
);

test.each(['out', 'out.parquet'])('convert can be run again onto %s', (output) => {
  inDirectory();
  const convert = () => pigpipe(['convert', EXAMPLE_LOG, EXAMPLE_LOG, output, '--to', 'parquet', '--overwrite']).status;
  expect([convert(), convert()]).toEqual([0, 0]);
});

test.skipIf(process.platform === 'win32')('a limit ends the command while a named pipe is still open', async () => {
  inDirectory();
  execFileSync('mkfifo', ['pipe']);
  const child = startPigpipe(['pipe', 'limit 1', 'pipe', ...SCHEMA]);
  const writer = createWriteStream('pipe');
  writer.write('1\ta\n');
  expect(await Promise.all([text(child.stdout), once(child, 'exit')])).toEqual(['1\ta\n', [0, null]]);
  writer.end();
});
