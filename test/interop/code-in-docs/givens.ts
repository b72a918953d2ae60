// What a block of the manual may use without importing or defining it.
import { createReadStream, createWriteStream } from 'node:fs';
import { Writable } from 'node:stream';
import { from, load } from 'pigpipe';

export { pipeline } from 'node:stream/promises';
export { createGunzip } from 'node:zlib';
export * from 'pigpipe';

export const hits = load('hits.tsv', { schema: 'ts:long, user:chararray, status:int, bytes:long' });
export const users = from([{ user: 'ada', name: 'Ada' }]);
export const plans = from([{ owner: 'Ada', seats: 3 }]);
export const sizes = from([{ size: 'S' }]);
export const colours = from([{ colour: 'red' }]);
export const [relation, orders, today, yesterday, archive] = [hits, hits, hits, hits, hits];
export const { signal } = new AbortController();

/** Each use makes a new one. */
export const streams = {
  request: () => createReadStream('access.log.gz'),
  upload: () => createWriteStream('uploaded'),
  consumer: () => new Writable({ objectMode: true, write: (_item, _encoding, done) => done() }),
};
