import { Writable } from 'node:stream';
import type * as Library from '../../src/index.ts';

/** The built package, since only that can start workers. */
export const pigpipe: typeof Library = await import(new URL('../../dist/index.js', import.meta.url).href);

export const nowhere = (): Writable => new Writable({ objectMode: true, write: (_chunk, _encoding, done) => done() });
