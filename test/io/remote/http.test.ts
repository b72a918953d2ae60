import { readFileSync } from 'node:fs';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { from, load } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { serve, startRange } from '../../support/http-server.ts';

const ROWS = Array.from({ length: 20_000 }, (_, n) => ({ n, text: (Math.sin(n) * 1e15).toString(36).repeat(2) }));
const CSV = `n,text\n${ROWS.map(({ n, text }) => `${n},${text}\n`).join('')}`;
const THREADED = { threads: 2, tuning: { taskBytes: 100_000, leastThreadedBytes: 0, waitsForWorkers: true } };

const rowsOf = (location, options) => load(location).toArray({ longs: 'number', ...options });
const same = (rows, expected = ROWS) => expect(JSON.stringify(rows) === JSON.stringify(expected)).toBe(true);
const withRanges = (contents, headers) => (request, response) =>
  response.end(startRange(request, response, contents, headers));
const plain = (contents, headers) => (_, response) => response.writeHead(200, headers).end(contents);

async function parquetOf(rows) {
  inDirectory();
  await from(rows).store('rows.parquet');
  return readFileSync('rows.parquet');
}

describe.each([
  ['with ranges', withRanges],
  ['without ranges', plain],
])('a server %s', (_, answering) => {
  test.each([
    ['/rows.csv?columns=n,text&as=.json', () => CSV],
    ['/rows.csv.gz', () => gzipSync(CSV)],
    ['/rows.parquet', () => parquetOf(ROWS)],
    ['/download', () => parquetOf(ROWS)],
  ])('gives %s, and no connection is left', async (path, contents) => {
    const server = await serve(answering(await contents()));
    same(await rowsOf(server.url + path));
    expect(new Set(server.requests.map(({ url }) => url))).toEqual(new Set([path]));
    await server.expectClosed();
  });

  test.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['br', brotliCompressSync],
    ['deflate, gzip', (text) => gzipSync(deflateSync(text))],
  ])('may use the Content-Encoding %s', async (encoding, encode) => {
    const { url } = await serve(answering(encode('n\n1\n2\n'), { 'content-encoding': encoding }));
    expect(await rowsOf(`${url}/a.csv`)).toEqual([{ n: 1 }, { n: 2 }]);
  });

  test('may have an empty file', async () => {
    expect(await rowsOf(`${(await serve(answering(''))).url}/a.jsonl`)).toEqual([]);
  });

  test('is let go by a limit, by describe and by explain', async () => {
    const server = await serve(answering(CSV.repeat(8)));
    const rows = load(`${server.url}/a.csv`);
    expect(await rows.limit(1).toArray()).toHaveLength(1);
    expect((await rows.describe()).names).toEqual(['n', 'text']);
    await rows.explain();
    await server.expectClosed();
  });
});

test('a projection of Parquet fetches its column alone', async () => {
  const file = await parquetOf(ROWS);
  let sent = 0;
  const { url } = await serve((request, response) => {
    const body = startRange(request, response, file);
    sent += body.length;
    response.end(body);
  });
  const rows = await load(`${url}/a.parquet`).foreach('n').toArray({ longs: 'number' });
  same(
    rows,
    ROWS.map(({ n }) => ({ n })),
  );
  expect(sent).toBeLessThan(file.length / 2);
});

test('threads ask for their own splits, over few connections', async () => {
  const server = await serve(withRanges(CSV));
  same(await rowsOf(`${server.url}/a.csv`, THREADED));
  const starts = new Set(server.requests.map(({ headers }) => headers.range.split('-')[0]));
  expect(starts.size).toBeGreaterThan(CSV.length / 100_000);
  expect(new Set(server.requests.map(({ socket }) => socket)).size).toBeLessThan(starts.size / 2);
  await server.expectClosed();
});

test('a read goes on where its connection dropped', async () => {
  const server = await serve((request, response) => {
    const body = startRange(request, response, CSV, { etag: '"1"' });
    if (body.length <= 150_000) response.end(body);
    else response.write(body.subarray(0, 150_000), () => response.socket.end());
  });
  same(await rowsOf(`${server.url}/a.csv`));
  expect(server.requests.map(({ headers }) => headers.range)).toContain(`bytes=154096-${CSV.length - 1}`);
});

test.each([
  ['ETag', CSV, (version) => ({ etag: `"${version}"` })],
  ['Last-Modified', CSV, (version) => ({ 'last-modified': new Date(version * 1000).toUTCString() })],
  ['length', `${CSV}0,a\n`, () => ({})],
])('a file whose %s changes is an error', async (_, later, headersOf) => {
  const server = await serve((request, response) => {
    const isFirst = server.requests.length === 1;
    withRanges(isFirst ? CSV : later, headersOf(isFirst ? 1 : 2))(request, response);
  });
  await expect(rowsOf(`${server.url}/a.csv`)).rejects.toThrow('changed while it was being read');
});

test.each([
  ['a length', (_, response) => response.writeHead(200, { 'content-length': 9999 }), 'ended after 6 of 9999 bytes'],
  ['chunks', (_, response) => response.writeHead(200), 'ended after 6 bytes'],
  ['ranges', (request, response) => startRange(request, response, CSV), 'keeps ending at byte 6 of'],
])('a short body with %s is an error', async (_, start, message) => {
  const { url } = await serve((request, response) => {
    start(request, response);
    response.write(request.headers.range.startsWith('bytes=0-') ? 'n\n1\n2\n' : '', () => response.socket.end());
  });
  await expect(rowsOf(`${url}/a.csv`)).rejects.toMatchObject({ code: 'IO', message: expect.stringContaining(message) });
});

test.each([
  [404, 'INPUT_NOT_FOUND', '404 Not Found'],
  [403, 'IO', '403 Forbidden'],
  [302, 'IO', 'redirects more than 20 times'],
])('the status %i is an error', async (status, code, words) => {
  const server = await serve((_, response) => response.writeHead(status, { location: '/again' }).end('n\n1\n'));
  await expect(rowsOf(`${server.url}/a.csv`)).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
  await server.expectClosed();
});

test('a busy server is asked again', async () => {
  const server = await serve((_, response) => response.writeHead(server.requests.length < 2 ? 503 : 200).end('n\n1\n'));
  expect(await rowsOf(`${server.url}/a.csv`)).toEqual([{ n: 1 }]);
});

test('URLs that differ only in their queries are different files', async () => {
  const files = { '/a.parquet?1': await parquetOf([{ a: 'x' }]), '/a.parquet?2': await parquetOf([{ b: 'y' }]) };
  const { url } = await serve((request, response) => withRanges(files[request.url])(request, response));
  expect(await rowsOf(`${url}/a.parquet?1,${url}/a.parquet?2`)).toEqual([
    { a: 'x', b: null },
    { a: null, b: 'y' },
  ]);
});

test.each([
  ['before it answers', () => {}],
  ['in a stream', (_, response) => response.write('n\n1\n')],
  ['in a range', (request, response) => response.write(startRange(request, response, CSV).subarray(0, 4096))],
])(
  'an abort ends the wait for a server that stalls %s',
  async (_, handle) => {
    const controller = new AbortController();
    const server = await serve((request, response) => {
      handle(request, response);
      setTimeout(() => controller.abort(new Error('enough')), 100);
    });
    await expect(rowsOf(`${server.url}/a.csv`, { signal: controller.signal })).rejects.toThrow('enough');
    await server.expectClosed();
  },
  10_000,
);

test('nothing is stored to a web server', async () => {
  const server = await serve(plain(''));
  await expect(from([{ n: 1 }]).store(`${server.url}/a.csv`)).rejects.toMatchObject({ code: 'UNSUPPORTED' });
  expect(server.requests).toEqual([]);
});
