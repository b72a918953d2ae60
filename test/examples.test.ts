import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { readingsSource } from '../examples/readings-format.ts';
import { load } from '../src/index.ts';
import { listInputs } from '../src/io/list-inputs.ts';
import { pigpipe } from './support/command.ts';
import { EXAMPLE_LOG, inDirectory, ROOT } from './support/files.ts';

const TSX = join(ROOT, 'node_modules/tsx/dist/cli.mjs');
const LOG = readFileSync(EXAMPLE_LOG, 'utf8');

const example = (name, args, input = '') =>
  execFileSync(process.execPath, [TSX, join(ROOT, 'examples', name), ...args], { input, encoding: 'utf8' });

test('the README shows what its first command prints', () => {
  inDirectory();
  pigpipe(['convert', EXAMPLE_LOG, 'access.parquet']);
  const shown = example('show-parquet.ts', ['access.parquet']);
  expect(shown).toContain('1000 rows');
  // The layout of console.table differs between versions of Node.
  const words = (text) => text.replace(/[\s\u2500-\u257f]+/g, ' ');
  expect(words(readFileSync(join(ROOT, 'README.md'), 'utf8'))).toContain(words(shown));
});

test('server-errors.ts', () => {
  inDirectory();
  expect(example('server-errors.ts', [EXAMPLE_LOG, 'errors.parquet'])).toMatch(
    /^27 of 1000 requests failed\.\n(2024-\S+ \/\S+\n){3}$/,
  );
});

test('server-errors.pig', () => {
  inDirectory({ 'examples/access.log': LOG });
  const { stdout } = pigpipe(['run', join(ROOT, 'examples/server-errors.pig')]);
  expect(stdout).toMatch(/^errors: \{time: datetime,url: chararray,kilobytes: double\}\n(\(2024-.*\)\n){3}$/);
  expect(existsSync('errors.parquet')).toBe(true);
});

test('in-a-pipeline.ts', () => {
  const [header, ...rows] = example('in-a-pipeline.ts', [], LOG).trimEnd().split('\n');
  expect([header, rows.length]).toEqual(['url,referrer', LOG.match(/" 404 /g).length]);
});

test('busiest-sections.ts', () => {
  const sections = [...LOG.matchAll(/"[A-Z]+ (\/\w*)/g)].map(([, section]) => section);
  const [, first, hits] = /^(\S+): (\d+) hits, \d+ bytes\n.+\n.+\n$/.exec(
    example('busiest-sections.ts', [EXAMPLE_LOG]),
  );
  const countOf = (wanted) => sections.filter((section) => section === wanted).length;
  expect([countOf(first), Math.max(...sections.map(countOf))]).toEqual([Number(hits), Number(hits)]);
});

test('log-service.ts', async () => {
  const service = spawn(process.execPath, [TSX, join(ROOT, 'examples/log-service.ts'), '0']);
  onTestFinished(() => service.kill());
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(service.stdout, 'data'));
  const post = (body) => fetch(url, { method: 'POST', body });
  const refusal = await post(`${LOG}not a log\n`);
  expect([refusal.status, await refusal.text()]).toEqual([400, expect.stringContaining('1001')]);
  expect((await fetch(url)).status).toBe(405);
  for (const body of [LOG, gzipSync(LOG)]) {
    const answer = await (await post(body)).blob();
    expect(await load(answer, { using: 'parquet' }).toArray()).toEqual(await load(EXAMPLE_LOG).toArray());
  }
});

test('every example is run here', () => {
  const tests = readFileSync(new URL(import.meta.url), 'utf8');
  const programs = readdirSync(join(ROOT, 'examples')).filter((name) => /\.(ts|pig)$/.test(name));
  expect(programs.filter((name) => !tests.includes(name))).toEqual([]);
});

test('own-format.ts', () => {
  inDirectory();
  const printed = example('own-format.ts', [join(ROOT, 'examples/sensors.readings'), 'frost']);
  expect(printed).toBe("reads sensor, readings#'temp'\n(roof,-2.0)\n(pond,-0.5)\n");
  expect(readFileSync('frost/part-m-00000.readings', 'utf8')).toBe(
    'roof\twind=4.5;temp=-2\npond\ttemp=-0.5;depth=1.2\n',
  );
});

test('the source of readings-format.ts gives each line once, wherever it is split, and only the keys asked for', async () => {
  const [input] = await listInputs([join(ROOT, 'examples/sensors.readings')]);
  const schema = await readingsSource.determineSchema([input], undefined);
  const request = { schema, fields: [{ position: 1, field: schema.fields[1], keys: ['temp'] }], filters: [] };
  for (let bytes = 1; bytes <= input.size; bytes++) {
    const rows = [];
    for (const range of await readingsSource.splits(input, bytes)) {
      for await (const batch of readingsSource.read({ input, ...range }, request, { progress() {} })) {
        rows.push(...batch.toArray().map(({ sensor, readings }) => [sensor, ...readings].join()));
      }
    }
    expect(rows).toEqual(['roof,temp,-2', 'cellar,temp,9', 'gate', 'pond,temp,-0.5']);
  }
});
