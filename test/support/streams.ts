import { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { load } from '../../src/index.ts';

/** Makes every task a few bytes long, and gives the workers a share of them. */
export const threaded = (taskBytes, threads = 3) => ({
  threads,
  tuning: { taskBytes, leastThreadedBytes: 0, waitsForWorkers: true },
});

export const loadText = (text, options) => load(Readable.from([Buffer.from(text)]), options);

/** Pauses long enough between chunks that the reader sees each one alone. */
export async function* trickle(chunks) {
  for (const chunk of chunks) {
    yield Buffer.from(chunk);
    await sleep(8);
  }
}

export function collector() {
  const chunks = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(stream, { bytes: () => Buffer.concat(chunks), text: () => Buffer.concat(chunks).toString() });
}

/** The output of a relation in a format, and the statistics of the run. */
export async function stored(relation, using, options = {}) {
  const output = collector();
  const statistics = await relation.store(output, { using, ...options });
  return { bytes: output.bytes(), text: output.text(), ...statistics };
}

/** The rows as arrays, and each warning as `[kind, line]`. */
export async function read(relation, options = {}) {
  const warnings = [];
  const rows = await relation.toArray({ ...options, onWarning: ({ kind, line }) => warnings.push([kind, line]) });
  return { rows: rows.map(Object.values), warnings };
}

/** Gives the same text for ever, and counts how often. */
export function endless(text = '1\n'.repeat(32_768)) {
  const stream = new Readable({
    read() {
      stream.chunks++;
      this.push(text);
    },
  });
  return Object.assign(stream, { chunks: 0 });
}

/** Waits until an endless stream is no longer read, which must be soon. */
export async function expectToStall(stream) {
  for (let seen = 0; stream.chunks === 0 || stream.chunks > seen; await sleep(100)) {
    seen = stream.chunks;
    expect(seen).toBeLessThan(500);
  }
}
