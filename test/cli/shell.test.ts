import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { complete } from '../../src/cli/shell/completion.ts';
import { startSession } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { command, startCommand } from '../support/in-process.ts';

const FILES = { 'data/2026 sales.csv': 'city,Unit Price\nOslo,1\nRome,2\n', in: '1\n2\n' };
const LOAD = "a = LOAD 'in' AS (number:int);\n";
const [CTRL_C, CTRL_D, UP] = ['\x03', '\x04', '\x1b[A'];

const startShell = (...words) =>
  startCommand(['shell', ...words], {
    terminals: ['stdin', 'stdout', 'stderr'],
    env: { NO_COLOR: '1', PIGPIPE_HISTORY: 'history' },
  });

test('piped statements may take several lines, and one that fails ends only itself', async () => {
  inDirectory(FILES);
  const input = `${LOAD}a = FILTER a BY nope > 1;
    %declare least 1
    DEFINE above(r, n) RETURNS out {
      $out = FILTER $r BY number > $n;
    }
    b = above(a, /* a comment;
      that goes on */ $least)
      ;
    SET pigpipe.nope 1
    DUMP b
    quit
    DUMP a`;
  const { status, stdout, stderr } = await command(['shell'], { input });
  expect([status, stdout]).toEqual([3, '(2)\n']);
  expect(stderr.match(/error: .*?"[\w.]+"/g)).toEqual([
    'error: shell:1:17: no field "nope"',
    'error: no property "pigpipe.nope"',
  ]);
});

test('a statement that the input cuts short is reported', async () => {
  expect(await command(['shell'], { input: "a = LOAD 'in'\n" })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('found the end'),
  });
});

test('an alias for a file names its bag, as any other does', async () => {
  inDirectory({ 'sales.csv': 'n\n1\n2\n' });
  const input = 'total = FOREACH (GROUP sales ALL) GENERATE SUM(sales.n); DUMP total';
  expect(await command(['shell', 'sales.csv'], { input })).toMatchObject({ status: 0, stdout: '(3)\n' });
});

test('files become aliases, DUMP shows a table, and history outlasts the shell', async () => {
  inDirectory(FILES);
  const first = startShell('data/2026 sales.csv');
  await first.shows('stdout', 'pig> ');
  first.stdin.write("b = FILTER data2026_sales -- which?\r  BY city != '--';\r");
  first.stdin.write(`DUMP b\r${CTRL_D}`);
  expect(await first.done).toMatchObject({ status: 0, stdout: expect.stringMatching(/Rome +2\n2 rows/) });
  expect(readFileSync('history', 'utf8')).toBe("b = FILTER data2026_sales BY city != '--';\nDUMP b\n");
  if (process.platform !== 'win32') expect(statSync('history').mode & 0o77).toBe(0);

  const second = startShell();
  await second.shows('stdout', 'pig> ');
  second.stdin.write(UP + UP);
  await second.shows('stdout', "BY city != '--';");
  second.abort();
  await second.done;
});

test.skipIf(process.platform === 'win32')('Ctrl-C ends what is typed or what runs, and not the shell', async () => {
  inDirectory(FILES);
  const { stdin, shows, done } = startShell();
  await shows('stdout', 'pig> ');
  stdin.write(`${LOAD}b = FILTER a\r`);
  await shows('stdout', '...> ');
  stdin.write(`BY${CTRL_C}sh echo started | tr a-z A-Z && sleep 100\r`);
  await shows('stdout', 'STARTED');
  stdin.write(CTRL_C);
  await shows('stderr', 'interrupted');
  stdin.write('DESCRIBE ');
  stdin.write('\t');
  await shows('stdout', 'DESCRIBE a');
  stdin.write('\rexit\r');
  expect(await done).toMatchObject({ status: 0, stdout: expect.stringContaining('a: {number: int}') });
});

test.each([
  ['DUMP s', ['sales']],
  ['b = fil', ['filter']],
  ['b = FILTER a BY num', ['number']],
  ['b = FILTER sales\nBY ', ['city', '"Unit Price"']],
  ['b = FILTER sales BY "Unit P', ['"Unit Price"']],
  ['b = FOREACH g GENERATE SUM(a.n', ['number']],
  ['b = FOREACH a GENERATE UPP', ['UPPER']],
  ['b = FOREACH a GENERATE sho', ['shout']],
  ["b = LOAD 'da", ['data/']],
  ["b = LOAD 'data/2", ['2026 sales.csv']],
  ["b = LOAD 'in' USING Parq", ['ParquetLoader', 'ParquetStorer']],
])('%j is completed', async (typed, expected) => {
  inDirectory(FILES);
  const session = await startSession();
  await session.run(`${LOAD}sales = LOAD 'data' USING Csv(); g = GROUP a ALL; DEFINE shout UPPER();`);
  expect((await complete(typed, session))[0]).toEqual(expected);
});
