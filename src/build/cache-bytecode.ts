import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { LEAST_THREADED_BYTES } from '../runtime/threads/new-worker.ts';
import { CACHE_NAME, loadPrograms } from '../standalone/load-programs.ts';

const LOG = 'examples/access.log';

const SCRIPT = `
  hits = LOAD '$text' AS (url:chararray, status:int, bytes:long, share:double);
  slow = FILTER hits BY share > 0.5 AND url != '/';
  pages = FOREACH (GROUP slow BY url) GENERATE group AS url, COUNT(slow) AS hits, SUM(slow.bytes), AVG(slow.share);
  joined = JOIN hits BY url, pages BY url;
  sorted = ORDER joined BY hits DESC, status;
  STORE sorted INTO '$sorted';`;

const TOTALS = `
  hits = LOAD '$input' USING ParquetLoader();
  totals = FOREACH (GROUP hits BY method) GENERATE group, COUNT_STAR(hits), AVG(hits.bytes), MAX(hits.status);
  STORE totals INTO '$totals';`;

/** V8 compiles a function when it is first called, so the cache holds what these everyday jobs call. */
export async function cacheBytecode(): Promise<void> {
  // V8 would drop what the first jobs compiled. The flag is put back, as a cache serves only the flags that made it.
  setFlagsFromString('--no-flush-bytecode');
  const { programs, script } = loadPrograms(pathToFileURL(resolve('dist/cli.js')).href);
  const directory = await mkdtemp(join(tmpdir(), 'pigpipe-build-'));
  const at = (name: string): string => join(directory, name);
  const jobs = [
    ['convert', LOG, at('log.parquet')],
    ['pipe', 'foreach generate url, status, bytes, bytes / 7.0', LOG, '--to', 'pig', '-o', at('text')],
    [
      'pipe',
      'filter by status < 500; group by url; foreach generate group, SUM($1.bytes)',
      at('log.parquet'),
      '-o',
      at('sums.tsv'),
    ],
    ['pipe', 'filter by status >= 500; limit 20', LOG, '-o', at('errors.tsv')],
    ['convert', at('log.parquet'), at('log.csv')],
    ['convert', at('log.csv'), at('csv.parquet')],
    ['convert', at('log.csv'), '--to', 'jsonl', '-o', at('log.jsonl')],
    ['convert', at('log.jsonl'), at('json.parquet')],
    ['pipe', 'filter by status >= 500', at('log.jsonl')],
    ['run', '-e', SCRIPT, '-p', `text=${at('text')}`, '-p', `sorted=${at('sorted')}`],
    ['convert', at('large.log'), at('large.parquet'), '--threads', '2'],
    ['pipe', 'foreach generate url, bytes; order by url', at('large.log'), '-o', at('large.tsv'), '--threads', '2'],
    ['run', '-e', TOTALS, '-p', `input=${at('large.parquet')}`, '-p', `totals=${at('totals.tsv')}`],
  ];
  try {
    const log = await readFile(LOG);
    await writeFile(at('large.log'), Array(Math.ceil(LEAST_THREADED_BYTES / log.length)).fill(log));
    for (const words of jobs) {
      const [stdout, stderr] = [new PassThrough().resume(), new PassThrough()];
      if ((await programs.runCommandOn({ stdin: Readable.from([]), stdout, stderr, env: {} }, words)) === 0) continue;
      throw new Error(`The command that was just built fails: ${stderr.read()}`);
    }
    setFlagsFromString('--flush-bytecode');
    await writeFile(`dist/${CACHE_NAME}`, script.createCachedData());
  } finally {
    await rm(directory, { recursive: true });
  }
}
