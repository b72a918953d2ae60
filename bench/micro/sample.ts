import { Readable } from 'node:stream';
import type { RecordBatch } from 'apache-arrow';
import { concatenateRows } from '../../src/columns/concatenate.ts';
import { load } from '../../src/index.ts';
import { collect } from '../../src/io/waiting.ts';
import type { DataSet } from '../data/data-set.ts';
import { hits } from '../data/hits.ts';
import { HITS_SCHEMA } from '../data/hits-schema.ts';

/** About one batch of a real run. */
export const ROW_COUNT = 16_384;

export function sampleOf(dataSet: DataSet): Buffer {
  return Buffer.from(Array.from({ length: ROW_COUNT }, dataSet.startLines()).join(''));
}

export async function readBatch(text: Buffer, options: { using: string; schema?: string }): Promise<RecordBatch> {
  return concatenateRows(await collect(load(Readable.from([text]), options).batches()));
}

export const hitsText: Buffer = sampleOf(hits);
export const hitsBatch: RecordBatch = await readBatch(hitsText, { using: 'pig', schema: HITS_SCHEMA });

export const positionOf = (name: string): number => hitsBatch.schema.names.indexOf(name);
