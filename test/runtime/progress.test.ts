import { statSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { input, load } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { collector, stored, threaded } from '../support/streams.ts';

const numbers = (count) => Array.from({ length: count }, (_, n) => `${n}\t${Math.sin(n)}\n`).join('');
const NUMBERS = { using: 'pig', schema: 'n:int, sine:double' };

test.each([{ threads: 1 }, threaded(5000)])(
  'progress ends at the stored size of the files, with %j',
  async (options) => {
    inDirectory({ 'in/a': numbers(1000), 'in/b.gz': gzipSync(numbers(1000)) });
    const totalBytes = statSync('in/a').size + statSync('in/b.gz').size;
    const onProgress = vi.fn();
    await stored(
      load('in', NUMBERS).filter((r) => r.n.lt(10)),
      'pig',
      { ...options, onProgress },
    );
    expect(onProgress).toHaveBeenLastCalledWith({ rowsRead: 2000, bytesRead: totalBytes, totalBytes, rowsWritten: 20 });
  },
);

test('the bytes of a compressed file keep pace with its rows', async () => {
  inDirectory({ 'in.gz': gzipSync(numbers(400_000), { level: 1 }) });
  const seen = [];
  for await (const _ of load('in.gz', NUMBERS).batches({ onProgress: (progress) => seen.push(progress) })) {
    if (!seen.some(({ rowsRead }) => rowsRead > 200_000)) await sleep(110);
  }
  const { rowsRead, bytesRead, totalBytes } = seen.find((progress) => progress.rowsRead > 200_000);
  expect(rowsRead).toBeLessThan(300_000);
  expect(Math.abs(bytesRead / totalBytes - rowsRead / 400_000)).toBeLessThan(0.3);
});

test('a Transform emits progress while its input is idle, once, and leaves no timer', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const [source, output, listener] = [new PassThrough(), collector(), vi.fn()];
  const done = pipeline(source, input(NUMBERS).toTransform({ using: 'pig' }).on('progress', listener), output);
  source.write('1\t2.0\n');
  await expect.poll(output.text).toBe('1\t2.0\n');
  vi.advanceTimersByTime(1000);
  expect(listener).toHaveBeenLastCalledWith({ rowsRead: 1, bytesRead: 6, totalBytes: undefined, rowsWritten: 1 });
  listener.mockClear();
  vi.advanceTimersByTime(1000);
  expect(listener).not.toHaveBeenCalled();
  source.end();
  await done;
  expect(vi.getTimerCount()).toBe(0);
});

test('what the listener throws ends the run', async () => {
  const error = new Error('no more');
  const idle = new Readable({ read() {} });
  idle.push('1\t2.0\n');
  const onProgress = () => {
    throw error;
  };
  await expect(stored(load(idle, NUMBERS), 'pig', { onProgress })).rejects.toBe(error);
  expect(idle.destroyed).toBe(true);
});
