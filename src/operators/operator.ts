import type { RecordBatch } from 'apache-arrow';
import { PullTransform } from '../io/pull-transform.ts';

export type Batches = AsyncIterable<RecordBatch>;

/** A Transform from batches to batches. The engine fuses neighbours by chaining their `apply`. */
export abstract class Operator extends PullTransform<RecordBatch, RecordBatch> {
  constructor() {
    // A batch is already a buffer of many rows.
    super({ readableObjectMode: true, writableObjectMode: true, highWaterMark: 1 });
  }
}
