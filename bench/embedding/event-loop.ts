import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { cachedFile } from '../data/cache.ts';
import { BYTES_PER_EVENT, EVENTS_COLUMNS, events } from '../data/events.ts';
import { markdownTable, verdict } from '../races/results-table.ts';
import { nowhere, pigpipe } from './library.ts';

const MOST_DELAY_MS = 50;
const CHUNK_BYTES = 100_000_000;

const { input, load } = pigpipe;
const options = { using: 'pig', schema: EVENTS_COLUMNS.map((column) => column.join(':')).join() };

/** How late a timer is while a job runs in the same process. */
export async function eventLoopTable(rowCount: number, directory: string, only: RegExp): Promise<string> {
  const path = cachedFile(events(10_000_000, { hasHotKey: false }), rowCount);
  const size = `${((rowCount * BYTES_PER_EVENT) / 1e9).toFixed(1)} GB`;
  const chunk = await buffer(createReadStream(path, { end: CHUNK_BYTES }));
  const lines = chunk.subarray(0, chunk.lastIndexOf('\n') + 1);
  const sort = load(path, options).order('account', 'item');
  const jobs: Record<string, () => Promise<unknown>> = {
    [`sort ${size}`]: () => sort.store(nowhere()),
    [`sort ${size} in 256 MB`]: () => sort.store(nowhere(), { memory: '256MB' }),
    [`write ${size} as Parquet`]: () => load(path, options).store(join(directory, 'out.parquet')),
    'one chunk of 100 MB through a Transform': () =>
      pipeline(Readable.from([lines]), input(options).toTransform({ using: 'jsonl' }), nowhere()),
    'the same chunk as row objects': () => pipeline(Readable.from([lines]), input(options).toTransform(), nowhere()),
  };
  const rows: string[][] = [];
  for (const [name, job] of Object.entries(jobs).filter(([each]) => only.test(each))) {
    const delays = monitorEventLoopDelay({ resolution: 1 });
    delays.enable();
    await sleep(5);
    await job();
    await sleep(5);
    delays.disable();
    const [late, latest] = [delays.percentile(99) / 1e6, delays.max / 1e6];
    rows.push([name, `${late.toFixed(1)} ms${verdict(late, MOST_DELAY_MS)}`, `${latest.toFixed(0)} ms`]);
  }
  return markdownTable(['job', "event loop's delay, 99th percentile", 'longest'], rows);
}
