import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import stringWidth from 'string-width';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PLAIN } from '../../src/cli/terminal/colours.ts';
import { ProgressBar } from '../../src/cli/terminal/progress-bar.ts';
import { EXAMPLE_LOG, inDirectory } from '../support/files.ts';
import { command, onTerminal, startCommand, withoutColours } from '../support/in-process.ts';

const PEOPLE = 'name,age\n山田太郎,7\n"a,""b""",\n"",123456\n';
const lines = (...given) => `${given.join('\n')}\n`;

test('a terminal gets an aligned table with types, and a pipe the format that was read', async () => {
  inDirectory({ 'people.csv': PEOPLE });
  const table = lines(
    'name          age',
    'chararray    long',
    '─────────  ──────',
    '山田太郎        7',
    'a,"b"        NULL',
    '           123456',
    '3 rows',
  );
  expect(await onTerminal(['head', 'people.csv'])).toMatchObject({ status: 0, stdout: table, stderr: '' });
  expect((await command(['head', 'people.csv', '--to', 'table'])).stdout).toBe(table);
  expect((await command(['head', 'people.csv'])).stdout).toBe(PEOPLE);
  expect((await onTerminal(['head', 'people.csv', '--to', 'csv'])).stdout).toBe(PEOPLE);
});

test.each([12, 30, 80, 200])('a table is cut to a window of %i columns and 24 rows', async (columns) => {
  const { stdout } = await onTerminal(['pipe', "foreach generate CONCAT('日本', agent) as wide, *", EXAMPLE_LOG], {
    columns,
  });
  const shown = stdout.trimEnd().split('\n');
  expect(Math.max(...shown.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
  expect(shown.length).toBeLessThan(24);
  expect(shown[3]).toMatch(/^日本/);
  expect(shown[20]).toMatch(/^1,000 rows/);
});

test('text is cut, a number never, and what is left out is named', async () => {
  const input = `text,n,last\n${'字'.repeat(30)},1234567890123456789,${'x'.repeat(20)}\n`;
  const { stdout } = await onTerminal(['head'], { input, columns: 42 });
  expect(stdout.split('\n').slice(3)).toEqual([
    `${'字'.repeat(8)}…   1234567890123456789`,
    '1 row',
    '1 more column: last',
    '',
  ]);
});

test.each([
  [['pipe', 'limit 50'], 50],
  [['head', '-50'], 50],
  [['pipe', 'distinct', '--max-rows', '3'], 3],
  [['pipe', 'filter by status > 0', '--max-rows', 'all'], 1000],
  [['pipe', 'filter by status < 0'], 0],
])('%j shows %i rows under a heading', async (words, count) => {
  const { stdout } = await onTerminal([...words, EXAMPLE_LOG]);
  expect([stdout.slice(0, 3), stdout.match(/2024-/g)?.length ?? 0]).toEqual(['ip ', count]);
});

test('rows without a schema are shown by position', async () => {
  const { stdout } = await onTerminal(['head', '--from', 'pig'], { input: 'a\nb\tc\n' });
  expect(stdout).toMatch(/^\$0 +\$1\n.*\n.*\na +NULL\nb +c\n2 rows\n$/);
});

test('live rows are shown as they come, and the heading again when they need more room', async () => {
  const { stdin, shows, done } = startCommand(['pipe', 'filter by n > 0'], { terminals: ['stdout'] });
  for (const text of ['first', 'next', 'a much longer one']) {
    stdin.write(`{"text":"${text}","n":1}\n`);
    await shows('stdout', text);
  }
  stdin.end();
  expect((await done).stdout.match(/chararray/g)).toHaveLength(2);
});

test.each([[['head']], [['head', '--to', 'csv']], [['describe', '--stats']], [['pipe', 'foreach generate (int)$0']]])(
  'control characters in names, values and paths do not reach the terminal (%j)',
  async (words) => {
    inDirectory({ 'a\x1b[2J.csv': 'k\x1b]0;x\x07\x9b,n\n\x1b[31m\x9b\u202e,1\n' });
    const { stdout, stderr, status } = await onTerminal([...words, '.']);
    expect([status, stdout + stderr]).toEqual([0, expect.stringContaining('\\x1b[31m')]);
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
  },
);

test('a terminal never gets binary, and a pipe gets it back as it was read', async () => {
  inDirectory();
  await command(['convert', EXAMPLE_LOG, 'a.parquet']);
  for (const format of ['parquet', 'arrow', 'arrows', 'bin']) {
    expect(await onTerminal(['convert', 'a.parquet', '--to', format])).toMatchObject({ status: 2, stdout: '' });
  }
  expect((await onTerminal(['head', 'a.parquet', '--to', 'arrow', '-o', '/dev/stderr'])).status).toBe(2);
  expect((await onTerminal(['pipe', 'limit 1', 'a.parquet', '--no-header'])).stdout).toMatch(/^192\.0\.2\.188\t/);
  expect((await command(['pipe', 'limit 1', 'a.parquet'])).stdout).toMatch(/^PAR1/);
  expect((await command(['head'], { input: readFileSync('a.parquet') })).stdout).toMatch(/^ip\tident(.*\n){11}$/);
});

test('colour needs a terminal, and NO_COLOR unset', async () => {
  const run = async (options) => {
    const [table, error] = await Promise.all(
      [EXAMPLE_LOG, 'missing'].map((path) => command(['head', path, '--to', 'table'], options)),
    );
    return [table.stdout, error.stderr].map((text) => text !== withoutColours(text));
  };
  const terminals = ['stdout', 'stderr'];
  expect(await run({ terminals, env: {} })).toEqual([true, true]);
  expect(await run({ terminals: ['stderr'], env: { NO_COLOR: '' } })).toEqual([false, true]);
  expect(await run({ terminals, env: { NO_COLOR: '1' } })).toEqual([false, false]);
  expect(await run({ terminals, env: { TERM: 'dumb' } })).toEqual([false, false]);
});

test('the closing line is for a terminal, or for --stats', async () => {
  inDirectory({ 'a.jsonl': '{"n":1}\n{"n":2}\n{"n":3}\nbroken\n' });
  const words = ['pipe', 'filter by n > 1', 'a.jsonl', '-o', 'b.csv', '--overwrite'];
  const closing = /pigpipe: 3 rows in, 2 out, 1 rejected, [\d.]+ s\n$/;
  expect((await onTerminal(words)).stderr).toMatch(closing);
  expect((await command(words)).stderr).not.toMatch(closing);
  const { stderr } = await command([...words, '--stats']);
  expect(stderr).toMatch(closing);
  expect(stderr).toContain('wrote 2 rows (6 B) to b.csv');
});

test('a stack trace needs --verbose', async () => {
  expect((await command(['head', 'missing'])).stderr).not.toMatch(/^\s+at /m);
  expect((await command(['head', 'missing', '--verbose'])).stderr).toMatch(/^\s+at /m);
});

test('long work shows its progress on a terminal, and takes it away', async () => {
  inDirectory();
  const { stdin, shows, done } = startCommand(['convert', '-', 'out.csv'], { terminals: ['stderr'] });
  stdin.write(readFileSync(EXAMPLE_LOG));
  await shows('stderr', '1,000 rows  ');
  stdin.end();
  expect((await done).stderr.split('\x1b[K').at(-1)).toMatch(/^pigpipe: 1,000 rows in/);
});

test('the bar has the rate and the time left, fits the window, and makes way for other text', () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  const screen = Object.assign(new PassThrough().setEncoding('utf8'), { columns: 50 });
  const bar = new ProgressBar(screen, PLAIN, { yieldsToLiveRows: false });
  bar.makeWayFor([screen]);
  bar.update({ rowsRead: 5000, rowsWritten: 0, bytesRead: 2 ** 21, totalBytes: 2 ** 23 });
  vi.advanceTimersByTime(400);
  expect(screen.read()).toBeNull();
  vi.advanceTimersByTime(1600);
  screen.write('a row\n');
  bar.stop();
  expect(screen.read().split('\r\x1b[K').slice(-2)).toEqual([
    '███░░░░░░░░░░ 25%  5,000 rows  1.0 MB/s  6 s left',
    'a row\n',
  ]);
});
