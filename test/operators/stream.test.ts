import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { compileScript, from, udf } from '../../src/index.ts';
import { startPigpipe } from '../support/command.ts';
import { inDirectory } from '../support/files.ts';
import { openFiles } from '../support/leftovers.ts';
import { collector } from '../support/streams.ts';

const schema = 'n:int';

function* counting(count) {
  for (let n = 0; n < count; n++) yield { n };
}

/** An orphan that nobody reaps has ended too. */
function isRunning(pid) {
  if (existsSync('/proc/self'))
    return existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('more rows than the pipes hold go both ways at once', async () => {
  const rows = await from(counting(100_000)).stream('cat', { schema }).toArray();
  expect(rows.every(({ n }, index) => n === index) && rows.length).toBe(100_000);
});

test('a command that wants no more rows ends an endless input', async () => {
  const endless = counting(Number.POSITIVE_INFINITY);
  expect(await from(endless).stream('head -n 2', { schema }).toArray()).toEqual([{ n: 0 }, { n: 1 }]);
  await vi.waitFor(() => expect(endless.next().done).toBe(true));
});

test('a command can open its standard files by name', async () => {
  const relation = from(counting(1)).stream(': > /dev/stderr && cat /dev/stdin > /dev/stdout', { schema });
  expect(await relation.toArray()).toEqual([{ n: 0 }]);
});

test('a failure is noticed while the input is idle', async () => {
  const live = new PassThrough({ objectMode: true });
  live.write({ n: 1 });
  await expect(from(live).stream('exit 4').toArray()).rejects.toThrow(/"exit 4" failed with status 4\.$/);
});

test('live rows come through while the input is open', async () => {
  const live = new PassThrough({ objectMode: true });
  live.write({ n: 1 });
  expect(await from(live).stream('cat', { schema }).limit(1).toArray()).toEqual([{ n: 1 }]);
  expect(live.destroyed).toBe(true);
});

test("what a command says is told once: in the error, in a warning, or on the caller's stream", async () => {
  const saying = (status) => from(counting(1)).stream(String.raw`printf 'bad\033[2J\n' >&2; exit ${status}`);
  await expect(saying(3).toArray()).rejects.toMatchObject({
    code: 'USER_CODE_FAILED',
    message: expect.stringMatching(/status 3: bad\\x1b\[2J$/),
  });
  const [onWarning, stderr] = [vi.fn(), collector()];
  await saying(0).toArray({ onWarning });
  expect(onWarning.mock.calls).toMatchObject([[{ message: expect.stringMatching(/said: bad\\x1b\[2J$/) }]]);
  await expect(saying(3).toArray({ stderr })).rejects.toThrow(/status 3\.$/);
  expect(stderr.text()).toBe('bad\x1b[2J\n');
  await expect(from(counting(1)).stream('kill -9 $$').toArray()).rejects.toThrow(/status 137|SIGKILL/);
});

test('a failure before the command is not taken for the end of its input', async () => {
  const checked = udf({ returns: 'int', perRow: (n) => (n < 5 ? n : 'five') });
  const relation = from(counting(9)).foreach((r) => ({ n: checked(r.n) }));
  await expect(relation.stream('wc -l').toArray({ tuning: { batchRows: 1 } })).rejects.toThrow(/'five'/);
});

test.each([['sleep 600 & echo $!; wait'], ["trap '' TERM; sleep 600 & echo $!; wait"]])(
  'no part of `%s` outlives an abort',
  async (command) => {
    const stop = new AbortController();
    const rows = from(counting(1)).stream(command, { schema }).rows({ signal: stop.signal });
    const { n: pid } = (await rows.next()).value;
    expect(isRunning(pid)).toBe(true);
    stop.abort(new Error('enough'));
    await expect(rows.next()).rejects.toThrow('enough');
    await vi.waitFor(() => expect(isRunning(pid)).toBe(false));
  },
);

test.runIf(process.platform === 'linux')('a command ends with a program that is killed', async () => {
  inDirectory({ data: 'x\n', 'wait.sh': 'echo $$ >&2; exec sleep 600' });
  const child = startPigpipe(['-e', "a = LOAD 'data'; b = STREAM a THROUGH `sh wait.sh`; DUMP b;"]);
  const [said] = await once(child.stderr, 'data');
  const pid = Number(said);
  expect(isRunning(pid)).toBe(true);
  child.kill('SIGKILL');
  await vi.waitFor(() => expect(isRunning(pid)).toBe(false), 10_000);
});

test('a limit ends a command that would go on for ever', async () => {
  const [{ n: pid }] = await from(counting(1)).stream('yes $$', { schema }).limit(1).toArray();
  expect(isRunning(pid)).toBe(false);
});

test("a command's input file replaces nothing, and is removed afterwards", async () => {
  const run = async (file) => {
    const output = collector();
    const script = `DEFINE show \`cat ${file}\` INPUT('${file}'); a = LOAD 'data'; b = STREAM a THROUGH show; DUMP b;`;
    await (await compileScript(script, { allow: ['commands'] })).run({ output });
    return output.text();
  };
  inDirectory({ data: 'x\n' });
  expect(await run('scratch')).toBe('(x)\n');
  await expect(run('data')).rejects.toThrow(/already exists/);
  expect(openFiles()).toEqual([]);
  expect([readdirSync('.'), readFileSync('data', 'utf8')]).toEqual([['data'], 'x\n']);
});
