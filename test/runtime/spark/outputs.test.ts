import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { json, load, pigStorage, register, storeAll } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { expectNothingLeft } from '../../support/leftovers.ts';
import { onStandIn } from '../../support/stand-in-cluster.ts';
import { stored } from '../../support/streams.ts';
import { filesOf, textOfParts } from './every-operator.ts';

const hits = load('hits.tsv', { schema: 'id:int, user:chararray, ms:long' });
const listing = (directory) => readdirSync(directory, { recursive: true }).sort();

test('a directory has the files of one attempt of each task, its side files and its mark', async () => {
  inDirectory(filesOf(100));
  const sorted = hits.order('ms', { parallel: 2 });
  const using = pigStorage({ schema: true });
  const { outputs } = await sorted.store('out', { using, ...onStandIn({ losesTasks: true }) });
  expect(listing('out')).toEqual(['.pig_header', '.pig_schema', '_SUCCESS', 'part-m-00000', 'part-m-00001']);
  expect(textOfParts('out')).toBe((await stored(sorted, 'pig')).text);
  expect(outputs).toEqual([{ location: 'out', rows: 100, bytes: textOfParts('out').length }]);
  expectNothingLeft();
});

test('partitionBy gives each task a file in each of its directories', async () => {
  inDirectory(filesOf(100));
  await hits.store('out', { using: 'parquet', partitionBy: ['ms'], ...onStandIn() });
  expect(listing('out/ms=3').length).toBeGreaterThan(1);
  expect(await load('out').order('id').toArray()).toEqual(await hits.toArray());
});

test('a directory without rows still has a file that tells its schema', async () => {
  inDirectory(filesOf(100));
  await hits.filter((r) => r.id.lt(0)).store('out', { using: 'parquet', ...onStandIn() });
  expect(listing('out')).toEqual(['_SUCCESS', 'part-m-00000.parquet']);
  expect((await load('out').describe()).names).toEqual(['id', 'user', 'ms']);
});

test.each(['out.csv', 'out.json', 'out.jsonl.gz', 'out.parquet', 'out.arrow'])('%s is one file', async (path) => {
  inDirectory(filesOf(100));
  const { outputs } = await hits.store(path, onStandIn());
  await hits.store(`local-${path}`);
  expect(await load(path).toArray()).toEqual(await load(`local-${path}`).toArray());
  expect(outputs[0].rows).toBe(100);
});

test('when one output fails, none appears, and what was there stays', async () => {
  inDirectory({ ...filesOf(100), 'kept/part-m-00000': 'old' });
  const options = onStandIn();
  const outputs = [
    { relation: hits, into: 'kept', using: json(), overwrite: true },
    { relation: hits.order('ms').assert((r) => r.id.lt(99)), into: 'failed' },
  ];
  await expect(storeAll(outputs, options)).rejects.toMatchObject({ code: 'ASSERTION_FAILED' });
  expect(readFileSync('kept/part-m-00000', 'utf8')).toBe('old');
  expect(listing('.')).not.toContain('failed');
  expect(options.engine.log.open).toBe(0);
  expectNothingLeft();
});

test('an output that exists is refused before anything is submitted', async () => {
  inDirectory({ ...filesOf(100), 'out/part-m-00000': 'old' });
  const options = onStandIn();
  await expect(hits.store('out', options)).rejects.toMatchObject({ code: 'OUTPUT_EXISTS' });
  expect(options.engine.log.connections).toBe(0);
});

test('leaving a loop over the rows closes the cluster', async () => {
  inDirectory(filesOf(100));
  const options = onStandIn();
  for await (const _ of hits.rows(options)) break;
  expect(options.engine.log).toMatchObject({ connections: 1, open: 0 });
});

// Last, since it leaves esbuild's process running.
test("a sink from a module runs in the tasks, and a closure's in this process", async () => {
  const code = `{ checkSchema() {}, async *encode(batches) {
    for await (const batch of batches) yield { bytes: Buffer.from('.'.repeat(batch.numRows)) };
  } }`;
  inDirectory({ ...filesOf(100), 'dots.mjs': `export const dots = ${code};` });
  const { dots } = await register('dots.mjs');
  const outputs = [
    { relation: hits, into: 'closure', using: { ...dots } },
    { relation: hits, into: 'module', using: dots },
  ];
  await storeAll(outputs, onStandIn());
  expect([textOfParts('closure'), textOfParts('module')]).toEqual(Array(2).fill('.'.repeat(100)));
  expect([listing('closure').length, listing('module').length]).toEqual([2, 7]);
});
