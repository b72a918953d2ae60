import { writeFileSync } from 'node:fs';
import { PassThrough, Readable, Writable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { load, PigpipeError } from '../../src/index.ts';
import { referenceTo } from '../../src/plan/formats/format-reference.ts';
import { formatTable } from '../../src/plan/formats/format-table.ts';
import { interceptingFiles, systemError } from '../support/faults.ts';
import { inDirectory } from '../support/files.ts';
import { expectNothingLeft } from '../support/leftovers.ts';
import { collector, endless, expectToStall, loadText, stored } from '../support/streams.ts';
import { readInChunks, readInSplits } from './cuts.ts';
import { FORMATS, readAll, table } from './formats.ts';

const namesWith = (role) => [...formatTable].flatMap(([name, entry]) => (entry[role] ? name : []));
const ONE_MEBIBYTE = { limits: { recordBytes: '1MB' } };

test('every format that can be read has a row in the table', () => {
  expect(new Set(FORMATS.map(({ options }) => referenceTo(options.using).name))).toEqual(new Set(namesWith('source')));
});

async function expectStallAndAbort(source, relation, using) {
  const stop = new AbortController();
  const running = relation.store(new Writable({ write() {} }), { using, threads: 1, signal: stop.signal });
  await Promise.race([expectToStall(source), running]);
  stop.abort(new Error('enough'));
  await expect(running).rejects.toBe(stop.signal.reason);
  expect(source.destroyed).toBe(true);
}

describe.concurrent.each(FORMATS.filter(({ isLive }) => isLive))('live $name', ({ sample, options }) => {
  test('comes out while its stream is open, which a break releases', async () => {
    const source = new PassThrough();
    source.write(await sample());
    for await (const _ of load(source, options)) break;
    expect(source.destroyed).toBe(true);
  });

  test('is not read on while the sink stalls', async () => {
    const bytes = await sample();
    const source = endless(Buffer.concat(Array(Math.ceil(65_536 / bytes.length)).fill(bytes)));
    await expectStallAndAbort(source, load(source, options), 'dump');
  });
});

describe.each(FORMATS)('reading $name', (format) => {
  const { sample, options, isFramed } = format;

  test('gives the same rows from any chunks and splits', async () => {
    const bytes = await sample();
    inDirectory({ in: bytes });
    const whole = await readAll('in', format);
    expect(whole.rows.split('\n').length).toBeGreaterThan(3);
    expect(await readInChunks(format, () => (bytes.length < 1000 ? 1 : 7))).toEqual(whole);
    expect(await readInSplits(format, Math.ceil(bytes.length / 23))).toEqual(whole);
    expect(await readAll(Readable.from([bytes.subarray(0, 5), bytes.subarray(5)]), format)).toEqual(whole);
    expectNothingLeft();
  });

  test.runIf(isFramed)('refuses an input that is cut short', async () => {
    const bytes = Buffer.from((await sample()).toString('latin1').replace(/(?<=\])\n$/, ''), 'latin1');
    inDirectory();
    const step = Math.ceil(bytes.length / 25);
    for (let length = bytes.length - 1; length >= isFramed; length -= length > bytes.length - 10 ? 1 : step) {
      writeFileSync('in', bytes.subarray(0, length));
      await expect(readAll('in', format), `${length} of ${bytes.length}`).rejects.toMatchObject({ code: 'BAD_INPUT' });
    }
  });

  test('reports a failure or an abort at any read, and leaves nothing open', async () => {
    inDirectory({ in: await sample() });
    const whole = await readAll('in', format);
    for (let [chosen, count] = [0, 0]; chosen <= count; chosen++) {
      for (const aborts of [false, true]) {
        const stop = new AbortController();
        count = 0;
        const disturb = (call) => {
          if (call !== 'read' || count++ !== chosen) return;
          if (!aborts) throw systemError('EIO', call);
          stop.abort();
        };
        const run = { signal: stop.signal, tempDir: '.' };
        const outcome = await interceptingFiles(disturb, () => readAll('in', format, run)).catch((error) => error);
        const expected =
          count <= chosen ? whole : aborts ? stop.signal.reason : expect.objectContaining({ code: 'IO' });
        expect(outcome, `read ${chosen}`).toEqual(expected);
        expectNothingLeft(`read ${chosen}`);
      }
    }
  });

  test('ends at an abort while its stream is idle', async () => {
    const source = new PassThrough();
    source.write((await sample()).subarray(0, 3));
    await expect(readAll(source, format, { signal: AbortSignal.timeout(5) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    expect(source.destroyed).toBe(true);
  });

  test.runIf(!formatTable.get(referenceTo(options.using).name).isBinary).each(['x', '['])(
    'refuses an endless line of %s',
    async (character) => {
      const source = endless(character.repeat(65_536));
      await expect(readAll(source, format, ONE_MEBIBYTE)).rejects.toBeInstanceOf(PigpipeError);
      expect(source.chunks).toBeLessThan(200);
    },
  );
});

test.each([
  ['csv', '1,"open\n', '2,x\n', 'recordBytes'],
  ['jsonl', '{"a":"', 'x', 'recordBytes'],
  ['json', '[{"a":"', 'x', 'recordBytes'],
  ['jsonl', '{"a":', '[', 'dataDepth|recordBytes'],
  ['lines', '', 'x', 'recordBytes'],
])('%s that starts with %j and goes on with %j for ever is refused by a limit', async (using, start, rest, limit) => {
  const source = endless(rest.repeat(65_536 / rest.length));
  source.unshift(start);
  await expect(load(source, { using }).toArray(ONE_MEBIBYTE)).rejects.toThrow(new RegExp(`limits.(${limit})`));
});

test.each(['json', 'jsonl'])('%s may be nested as deeply as the limit', async (using) => {
  const nested = (depth) => loadText(`${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}\n`, { using });
  expect((await stored(nested(200), 'jsonl')).text).toHaveLength(1202);
  await expect(nested(1e6).toArray()).rejects.toMatchObject({ options: ['limits.dataDepth'] });
  await expect(nested(300).toArray()).rejects.toMatchObject({ options: ['limits.dataDepth'] });
  expect(await nested(300).toArray({ limits: { dataDepth: 300 } })).toHaveLength(1);
});

describe.each(['parquet', 'arrow', 'arrows', 'bin'])('the limits hold for %s', (using) => {
  const cases = [{ columns: 7 }, { dataDepth: 1 }, using === 'bin' ? { recordBytes: 50 } : { claimedBytes: 50 }];
  test.each(cases)('%j', async (limits) => {
    const relation = loadText((await stored(table(), using)).bytes, { using });
    const options = [`limits.${Object.keys(limits)}`];
    await expect(relation.toArray({ limits })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED', options });
  });
});

describe.each(namesWith('sink').filter((name) => name !== 'MultiStorage'))('writing %s', (using) => {
  test('stops the reading while the stream stalls', async () => {
    const source = endless(Array.from({ length: 3500 }, (_, n) => `${Math.sin(n)}\n`).join(''));
    await expectStallAndAbort(source, load(source, { using: 'pig', schema: 'x:double' }), using);
  });

  test("gives the stream's very error", async () => {
    const error = new Error('broken');
    const broken = Object.assign(collector(), { _write: (_chunk, _encoding, done) => done(error) });
    await expect(table().store(broken, { using })).rejects.toBe(error);
  });
});
