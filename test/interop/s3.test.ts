import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { request as send } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { compileScript, from, load, pigStorage } from '../../src/index.ts';
import { clientOf } from '../../src/io/remote/s3-client.ts';
import { inDirectory, ROOT } from '../support/files.ts';
import { serve } from '../support/http-server.ts';
import { collector } from '../support/streams.ts';
import { startS3 } from './s3-server.ts';

const ROWS = Array.from({ length: 30_000 }, (_, n) => ({ n, text: `t${randomBytes(40).toString('hex')}` }));
const CSV = `n,text\n${ROWS.map(({ n, text }) => `${n},${text}\n`).join('')}`;
const THREADED = { threads: 2, tuning: { taskBytes: 400_000, leastThreadedBytes: 0, waitsForWorkers: true } };

let [s3, bucket, root, bucketCount] = [undefined, '', '', 0];

beforeAll(async () => {
  s3 = await startS3();
}, 300_000);
afterAll(() => s3?.stop());
beforeEach(async () => {
  bucket = `bucket-${++bucketCount}`;
  root = `s3://${bucket}`;
  await s3.put(bucket);
  return () => vi.unstubAllEnvs();
});

const rowsOf = (location, options) => load(location).toArray({ longs: 'number', ...options });
const same = (rows, expected = ROWS) => expect(JSON.stringify(rows) === JSON.stringify(expected)).toBe(true);
const textOf = async (Key) => (await s3.client.getObject({ Bucket: bucket, Key })).Body.transformToString();
const keys = async () => ((await s3.client.listObjectsV2({ Bucket: bucket })).Contents ?? []).map(({ Key }) => Key);
const uploads = async () => (await s3.client.listMultipartUploads({ Bucket: bucket })).Uploads ?? [];

/** Stands between pigpipe and moto. `before` may take a request over, and `answer` sends the body of moto's response. */
async function proxy({ before, answer = (_request, response, body) => response.end(body) } = {}) {
  const server = await serve(async (request, response) => {
    if (await before?.(request, response)) return;
    const { method, headers } = request;
    const forwarded = send(s3.endpoint + request.url, { method, headers, agent: false }, async (reply) => {
      const body = await buffer(reply);
      const { connection, ...kept } = reply.headers;
      answer(request, response.writeHead(reply.statusCode, kept), body);
    });
    request.pipe(forwarded.on('error', () => response.destroy()));
    request.on('error', () => forwarded.destroy());
  });
  vi.stubEnv('AWS_ENDPOINT_URL', server.url);
  return server;
}

function refuse(request, response) {
  request.resume().on('end', () => {
    response.writeHead(403).end('<Error><Code>AccessDenied</Code><Message>Not today</Message></Error>');
  });
  return true;
}

/** Lines for some parts of an upload, and then whatever `last` does. */
function manyLines(last = () => {}) {
  async function* chunks() {
    for (let count = 0; count < 8; count++) yield CSV;
    await last();
  }
  return load(chunks(), { using: 'lines' });
}

describe('reading', () => {
  test('keys, directories, globs and lists', async () => {
    const names = ['a/1', 'a/2', 'a/deep/3', 'a.b/4', 'ab/5', 'b/x y+é%20,z', 'b/[6]', 'top'];
    const hidden = { 'a/': '', 'a/_SUCCESS': '', 'a/.crc': 'no\n', 'a/_temporary/0': 'no\n', 'a/deep_$folder$': '' };
    await s3.put(bucket, { ...Object.fromEntries(names.map((name) => [name, `${name}\n`])), ...hidden });
    const cases = {
      '': names.toSpliced(5, 2, 'b/[6]', names[5]),
      '/a': ['a/1', 'a/2', 'a/deep/3'],
      '/a/deep/': ['a/deep/3'],
      '/a/?': ['a/1', 'a/2'],
      '/a*/[!1-4]': ['ab/5'],
      '/*/*/*': ['a/deep/3'],
      '/**/[35]': ['a/deep/3', 'ab/5'],
      '/a/**': ['a/1', 'a/2', 'a/deep/3'],
      '/{a/deep,ab,to?}': ['a/deep/3', 'ab/5', 'top'],
      '/b/[6]': ['b/[6]'],
      '/b/\\[*': ['b/[6]'],
      '/b/x y+é%20,z': [names[5]],
      [`/top,s3a://${bucket}/ab,s3n://${bucket}/a.b`]: ['top', 'ab/5', 'a.b/4'],
    };
    for (const [path, expected] of Object.entries(cases)) {
      const rows = await load(root + path, { using: 'lines', schema: 'line:chararray' }).toArray();
      expect(rows.flatMap(Object.values), path).toEqual(expected);
    }
    for (const url of [`${root}/to`, `${root}/top/`, `${root}/*.csv`, `${root}-none/a`]) {
      await expect(rowsOf(url), url).rejects.toMatchObject({ code: 'INPUT_NOT_FOUND' });
    }
  });

  test('a listing of more than 1,000 keys', async () => {
    const filled = [0, 999, 1000, 1049];
    const objects = Array.from({ length: 1050 }, (_, n) => [
      `many/${10_000 + n}.tsv`,
      filled.includes(n) ? `${n}\n` : '',
    ]);
    await s3.put(bucket, Object.fromEntries(objects));
    for (const path of ['many', 'many/*.tsv']) {
      expect(await load(`${root}/${path}`, { schema: 'n:int' }).toArray()).toEqual(filled.map((n) => ({ n })));
    }
  });

  test('splits on threads, and a compressed object, leave no connection', async () => {
    await s3.put(bucket, { 'a.csv': CSV, packed: gzipSync(CSV) });
    const server = await proxy();
    same(await rowsOf(`${root}/a.csv`, THREADED));
    const starts = new Set(server.requests.map(({ headers }) => headers.range?.split('-')[0]));
    expect(starts.size).toBeGreaterThan(CSV.length / 400_000);
    same(await rowsOf(`${root}/packed`));
    await load(`${root}/a.csv`).describe();
    await server.expectClosed();
  });

  test('a projection of Parquet transfers its column alone', async () => {
    inDirectory();
    await from(ROWS).store('a.parquet');
    const file = readFileSync('a.parquet');
    await s3.put(bucket, { 'a.parquet': file });
    let sent = 0;
    await proxy({
      answer(_, response, body) {
        sent += body.length;
        response.end(body);
      },
    });
    const rows = await load(`${root}/a.parquet`).foreach('n').toArray({ longs: 'number' });
    same(
      rows,
      ROWS.map(({ n }) => ({ n })),
    );
    console.info(`The projection took ${sent} of ${file.length} bytes.`);
    expect(sent).toBeLessThan(file.length / 8);
  });

  test('one object needs no right to list, and one that may not be read is not called missing', async () => {
    await s3.put(bucket, { open: '1\n', closed: '2\n' });
    let refused = /list-type|pig_schema/;
    await proxy({ before: (request, response) => refused.test(request.url) && refuse(request, response) });
    expect(await load(`${root}/open`, { schema: 'n:int' }).toArray()).toEqual([{ n: 1 }]);
    refused = /\/closed/;
    await expect(rowsOf(`${root}/closed`)).rejects.toThrow('403, AccessDenied');
  });

  const dropping = (afterDrop) => (_, response, body) => {
    if (body.length <= 1_200_000) return response.end(body);
    response.write(body.subarray(0, 1_200_000), async () => {
      await afterDrop?.();
      response.socket.end();
    });
  };

  test('a read goes on where its connection dropped, in the same version', async () => {
    await s3.put(bucket, { 'a.csv': CSV });
    const { ETag } = await s3.client.headObject({ Bucket: bucket, Key: 'a.csv' });
    const { requests } = await proxy({ answer: dropping() });
    same(await rowsOf(`${root}/a.csv`));
    const ranges = requests
      .filter(({ headers }) => headers.range)
      .map(({ headers }) => [headers.range, headers['if-match']]);
    expect(ranges.slice(-3)).toEqual(
      [1024, 1_201_024, 2_401_024].map((start) => [`bytes=${start}-${CSV.length - 1}`, ETag]),
    );
  });

  test('an object that changes meanwhile is an error', async () => {
    await s3.put(bucket, { 'a.csv': CSV });
    await proxy({ answer: dropping(() => s3.put(bucket, { 'a.csv': CSV.replaceAll('a', 'b') })) });
    await expect(rowsOf(`${root}/a.csv`)).rejects.toThrow(`"${root}/a.csv" changed while it was being read`);
  });

  test('an abort ends a read that has stalled', async () => {
    await s3.put(bucket, { 'a.csv': CSV });
    const controller = new AbortController();
    const server = await proxy({
      answer(_, response, body) {
        if (body.length < 2_000_000) response.end(body);
        else response.write(body.subarray(0, 1000), () => setTimeout(() => controller.abort(new Error('enough')), 100));
      },
    });
    await expect(rowsOf(`${root}/a.csv`, { signal: controller.signal })).rejects.toThrow('enough');
    await server.expectClosed();
  }, 30_000);
});

describe('writing', () => {
  const few = () =>
    from([
      { n: 1, city: 'são paulo' },
      { n: 2, city: 'a/b' },
    ]);

  test('a large object goes in parts, and a small or empty one whole', async () => {
    const server = await proxy();
    await manyLines().store(`${root}/a.tsv`);
    expect((await textOf('a.tsv')) === CSV.repeat(8)).toBe(true);
    expect(server.requests.filter(({ url }) => url.includes('partNumber'))).toHaveLength(3);
    await few().store(`${root}/b.csv.gz`);
    expect(await rowsOf(`${root}/b.csv.gz`)).toEqual(await few().toArray({ longs: 'number' }));
    await few().limit(0).store(`${root}/c.jsonl`);
    expect(await textOf('c.jsonl')).toBe('');
    await server.expectClosed();
  });

  test('a directory has its side files, which a load finds, and _SUCCESS comes last', async () => {
    const { requests } = await proxy();
    await few().store(`${root}/out`, { using: pigStorage({ schema: true }) });
    expect(requests.at(-1).url).toContain('/out/_SUCCESS');
    expect(await keys()).toEqual(['out/.pig_header', 'out/.pig_schema', 'out/_SUCCESS', 'out/part-m-00000']);
    for (const path of ['out', 'out/part-m-00000', 'o*/part*']) {
      expect(await load(`${root}/${path}`).toArray(), path).toEqual(await few().toArray());
    }
  });

  test('partitions are written, read and pruned', async () => {
    await few().store(`${root}/out`, { using: 'parquet', partitionBy: ['city'] });
    const parts = ['a%2Fb', 'são%20paulo'].map((city) => `out/city=${city}/part-m-00000.parquet`);
    expect(await keys()).toEqual(['out/_SUCCESS', ...parts]);
    const some = load(`${root}/out`).filter((r) => r.city.eq('a/b'));
    expect(await some.toArray({ longs: 'number' })).toEqual([{ n: 2, city: 'a/b' }]);
    expect(await some.explain()).toContain('opens 1 of 2 files');
  });

  test('nothing is replaced unasked, nor by the other kind, nor beside the output', async () => {
    const old = {
      'a.csv': 'old',
      'b.csv/part': 'old',
      object: 'old',
      'out/_SUCCESS': '',
      'out/x': 'old',
      'outer/x': 'old',
    };
    await s3.put(bucket, old);
    for (const [path, overwrite] of [['a.csv'], ['out'], ['b.csv', true], ['object', true], ['', true]]) {
      await expect(few().store(`${root}/${path}`, { overwrite }), path).rejects.toMatchObject({
        code: 'OUTPUT_EXISTS',
      });
    }
    expect(await keys()).toEqual(Object.keys(old));
    await few().store(`${root}/out`, { overwrite: true });
    await load(`${root}/out`).limit(1).store(`${root}/out`, { overwrite: true });
    expect((await keys()).slice(3)).toEqual(['out/_SUCCESS', 'out/part-m-00000', 'outer/x']);
    expect(await textOf('out/part-m-00000')).toBe('1\tsão paulo\n');
  });

  test.each(['a.tsv', 'out/x'])('%s, which appears during the run, is not replaced', async (key) => {
    const before = async ({ url }) => void (url.includes('partNumber') && (await s3.put(bucket, { [key]: 'theirs' })));
    await proxy({ before });
    await expect(few().store(`${root}/${key.split('/')[0]}`)).rejects.toMatchObject({ code: 'OUTPUT_EXISTS' });
    expect([await keys(), await textOf(key), await uploads()]).toEqual([[key], 'theirs', []]);
  });

  test.each(['a.tsv', 'out'])('a run that fails leaves the old %s whole, and no upload', async (path) => {
    const old = { 'a.tsv': 'old', 'out/_SUCCESS': '', 'out/part-m-00000': 'old' };
    await s3.put(bucket, old);
    const failing = manyLines(async () => {
      await vi.waitFor(async () => expect(await uploads()).toHaveLength(1), 30_000);
      throw new Error('no more');
    });
    await expect(failing.store(`${root}/${path}`, { overwrite: true, threads: 1 })).rejects.toThrow('no more');
    expect([await keys(), await uploads()]).toEqual([Object.keys(old), []]);
    for (const key in old) expect(await textOf(key)).toBe(old[key]);
  });

  test.each([
    ['a part', ({ url }) => url.includes('paulo') && url.includes('partNumber')],
    ['completing', ({ url, method }) => url.includes('paulo') && url.includes('uploadId') && method === 'POST'],
    ['_SUCCESS', ({ url }) => url.includes('_SUCCESS')],
  ])('a refusal of %s leaves nothing', async (_, isRefused) => {
    const server = await proxy({ before: (request, response) => isRefused(request) && refuse(request, response) });
    await expect(few().store(`${root}/out`, { partitionBy: ['city'] })).rejects.toThrow(
      '403, AccessDenied: Not today.',
    );
    expect([await keys(), await uploads()]).toEqual([[], []]);
    await server.expectClosed();
  });

  test('an abort ends an upload that has stalled, and leaves nothing', async () => {
    const controller = new AbortController();
    const server = await proxy({
      before(request) {
        if (!request.url.includes('partNumber')) return false;
        request.resume();
        controller.abort(new Error('enough'));
        return true;
      },
    });
    await expect(manyLines().store(`${root}/a.tsv`, { signal: controller.signal })).rejects.toThrow('enough');
    expect([await keys(), await uploads()]).toEqual([[], []]);
    await server.expectClosed();
  }, 30_000);

  test('rejects may go to S3', async () => {
    await s3.put(bucket, { 'a.tsv': '1\nx\n' });
    await load(`${root}/a.tsv`, { schema: 'n:int' }).toArray({ rejects: `${root}/bad.jsonl` });
    expect(JSON.parse(await textOf('bad.jsonl'))).toMatchObject({ input: `${root}/a.tsv`, line: 2, text: 'x' });
  });
});

describe('settings', () => {
  test('a script loads and stores only where it is allowed, and reads what it has stored', async () => {
    await s3.put(bucket, { 'open/in': '1\n', closed: '2\n' });
    async function run(input, path) {
      const output = collector();
      const text = `a = LOAD '${root}/${input}'; STORE a INTO '${root}/${path}'; b = LOAD 's3a://${bucket}/${path}'; DUMP b;`;
      await (await compileScript(text, { allow: [`${root}/open`] })).run({ output });
      return output.text();
    }
    for (const paths of [
      ['closed', 'open/out'],
      ['open*', 'open/out'],
      ['open/in', 'opened'],
      ['open/in', 'open/../out'],
    ]) {
      await expect(run(...paths), paths.join()).rejects.toMatchObject({ code: 'NOT_ALLOWED' });
    }
    expect(await run('open/in', 'open/out')).toBe('(1)\n');
  });

  test('a custom endpoint has the bucket in its path', async () => {
    // The SDK does that by itself for an address, but not for a name. No request is made.
    const Endpoint = s3.endpoint.replace('127.0.0.1', 'localhost');
    const { config } = await clientOf(undefined, root);
    expect(config.endpointProvider({ Bucket: bucket, Region: 'us-east-1', Endpoint }).url.href).toBe(
      `${Endpoint}/${bucket}`,
    );
  });

  test('missing credentials are named, and keys in a URL are refused and not shown', async () => {
    await expect(rowsOf(`s3n://id:made/up@${bucket}/a`)).rejects.toThrow(`"s3n://${bucket}/a" has keys in it`);
    vi.stubEnv('AWS_ACCESS_KEY_ID', undefined);
    await expect(rowsOf(`${root}/a`)).rejects.toThrow('Set AWS_PROFILE, or AWS_ACCESS_KEY_ID');
  });

  test('the command finds the SDK, or says what to install', async () => {
    const directory = inDirectory({ 'package.json': '{"type":"module"}' });
    const pigpipe = (home, ...words) => promisify(execFile)(process.execPath, [join(home, 'dist/cli.js'), ...words]);
    await s3.put(bucket, { in: '1\n' });
    await pigpipe(ROOT, '-e', `a = LOAD '${root}/in'; STORE a INTO '${root}/out';`);
    expect(await textOf('out/part-m-00000')).toBe('1\n');
    cpSync(join(ROOT, 'dist'), 'dist', { recursive: true });
    await expect(pigpipe(directory, 'convert', `${root}/in`, 'a.csv')).rejects.toThrow(
      'npm install @aws-sdk/client-s3',
    );
  });
});
