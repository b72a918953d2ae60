import {
  chmodSync,
  createWriteStream,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { PassThrough } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { load } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { loadText } from '../support/streams.ts';

const rows = () => loadText('1\ta\n', { schema: 'n:int, s:chararray' });
const text = (path) => readFileSync(path, 'utf8');

async function* failing(error) {
  yield '1\n'.repeat(50_000);
  throw error;
}

test("a name with a format's extension is one file", async () => {
  inDirectory();
  const { outputs } = await rows().store('new/out.csv');
  expect(text('new/out.csv')).toBe('n,s\n1,a\n');
  expect(outputs).toEqual([{ location: 'new/out.csv', rows: 1, bytes: 8 }]);
  await rows().store('out.tsv.gz');
  expect(gunzipSync(readFileSync('out.tsv.gz')).toString()).toBe('n\ts\n1\ta\n');
});

test.each([
  ['out', undefined, 'part-m-00000'],
  ['out.gz', undefined, 'part-m-00000.gz'],
  ['out', 'parquet', 'part-m-00000.parquet'],
])('%s is a directory', async (path, using, part) => {
  inDirectory();
  await rows().store(path, { using });
  expect(readdirSync(path)).toEqual(['_SUCCESS', part]);
});

test.each(['out.tsv.xz', 'unknown://place/out.tsv'])(
  '%s is refused, and not written as something else',
  async (path) => {
    inDirectory();
    await expect(rows().store(path)).rejects.toMatchObject({ code: 'UNSUPPORTED' });
    expect(readdirSync('.')).toEqual([]);
  },
);

test.each(['out.tsv', 'out'])('%s is replaced only when asked, and only by a whole output', async (path) => {
  const old = path === 'out' ? 'out/old' : path;
  inDirectory({ [old]: 'old' });
  await expect(rows().store(path)).rejects.toMatchObject({ code: 'OUTPUT_EXISTS' });
  const error = Object.assign(new Error('reset'), { syscall: 'read' });
  await expect(load(failing(error), { schema: 'n:int' }).store(path, { overwrite: true })).rejects.toBe(error);
  expect([readdirSync('.'), text(old)]).toEqual([[path], 'old']);

  await rows().store(path, { overwrite: true });
  expect(readdirSync('.')).toEqual([path]);
  expect(await load(path, { schema: 'n:int, s:chararray' }).toArray()).toEqual([{ n: 1, s: 'a' }]);
});

test('an output that appears during the run is not replaced', async () => {
  inDirectory();
  async function* racing() {
    yield '1\n';
    writeFileSync('out.tsv', 'theirs');
  }
  await expect(load(racing(), { schema: 'n:int', using: 'pig' }).store('out.tsv')).rejects.toMatchObject({
    code: 'OUTPUT_EXISTS',
  });
  expect([readdirSync('.'), text('out.tsv')]).toEqual([['out.tsv'], 'theirs']);
});

test("storing onto the job's own input loses nothing, and keeps its link and its privacy", async () => {
  inDirectory({ 'real.tsv': '1\n2\n' });
  chmodSync('real.tsv', 0o600);
  symlinkSync('real.tsv', 'link.tsv');
  await load('link.tsv', { schema: 'n:int' }).store('link.tsv', { overwrite: true });
  expect([text('real.tsv'), statSync('real.tsv').mode & 0o777, lstatSync('link.tsv').isSymbolicLink()]).toEqual([
    'n\n1\n2\n',
    0o600,
    true,
  ]);
});

test('the working directory is never replaced', async () => {
  inDirectory({ precious: 'x' });
  await expect(rows().store('.', { overwrite: true })).rejects.toThrow(/working directory/);
  expect(readdirSync('.')).toEqual(['precious']);
});

test('a path that cannot be written is named', async () => {
  inDirectory({ file: '' });
  await expect(rows().store('file/out.tsv')).rejects.toMatchObject({
    code: 'IO',
    message: expect.stringContaining('"file/out.tsv"'),
  });
});

test("a user's sink gets plain timestamps, its segments' places, and keeps its buffers", async () => {
  inDirectory();
  const bytes = new Uint8Array(300_000);
  const using = {
    checkSchema: (schema) => expect(String(schema.fields[0].type)).toBe('Timestamp<MILLISECOND, UTC>'),
    header: () => Buffer.from('head'),
    async *encode(batches) {
      for await (const batch of batches) yield { bytes, metadata: batch.get(0).at };
    },
    footer: (_, segments) => Buffer.from(JSON.stringify(segments)),
  };
  await loadText('1970-01-01T01:00:01+01:00\n', { schema: 'at:datetime' }).store('out', { using });
  expect(text('out/part-m-00000').slice(300_004)).toBe('[{"offset":4,"metadata":1000}]');
  expect(bytes).toHaveLength(300_000);
});

test.each(['file', 'directory.tsv'])('%s is not replaced by an output of the other kind', async (path) => {
  inDirectory({ file: 'old', 'directory.tsv/file': 'old' });
  await expect(rows().store(path, { overwrite: true })).rejects.toMatchObject({ code: 'OUTPUT_EXISTS' });
  expect([text('file'), text('directory.tsv/file')]).toEqual(['old', 'old']);
});

test("a stream's error ends a job whose input is idle, and a failure to plan destroys the stream", async () => {
  inDirectory();
  await expect(load(new PassThrough()).store(createWriteStream('missing/out'))).rejects.toMatchObject({
    code: 'ENOENT',
  });
  const output = new PassThrough();
  await expect(load('missing').store(output)).rejects.toMatchObject({ code: 'INPUT_NOT_FOUND' });
  expect(output.destroyed).toBe(true);
});

test('a file stream is whole when the store resolves', async () => {
  inDirectory();
  const output = createWriteStream('out');
  await rows().store(output, { using: 'csv' });
  expect([text('out'), output.closed]).toEqual(['n,s\n1,a\n', true]);
});
