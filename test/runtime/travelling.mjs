import { isMainThread } from 'node:worker_threads';
import { Binary, Field, RecordBatch, Schema, vectorFromArray } from 'apache-arrow';

export const onWorker = () => !isMainThread;
onWorker.returns = 'boolean';

export const total = {
  parameters: ['int'],
  state: '(sum:int, onWorker:boolean)',
  returns: '(sum:int, onWorker:boolean)',
  initial: (n) => ({ sum: n, onWorker: !isMainThread }),
  intermediate: (states) => states.reduce((a, b) => ({ sum: a.sum + b.sum, onWorker: a.onWorker || b.onWorker })),
  final: (state) => state,
};

export const failsOnWorker = {
  returns: 'int',
  parameters: ['chararray'],
  perRow(how) {
    if (isMainThread) return 0;
    throw how === 'plainly' ? new RangeError('no luck') : { message: 'odd', callback() {} };
  },
};

const schema = new Schema([new Field('start', new Binary(), true)]);

/** A row for each split, which its converter reads as hexadecimal. */
export const Starts = (prefix) => ({
  converter: { fromBytes: (bytes) => Number.parseInt(prefix + Buffer.from(bytes), 16), toBytes: () => null },
  determineSchema: () => schema,
  splits: ({ size }) => Array.from({ length: size }, (_, start) => ({ start, end: start + 1 })),
  async *read({ start }) {
    yield new RecordBatch({ start: vectorFromArray([Buffer.from(start.toString(16))], new Binary()).data[0] });
  },
});

const PLACE = Uint8Array.from(Buffer.from(isMainThread ? 'm' : 'w'));

export const places = {
  checkSchema() {},
  async *encode(batches) {
    for await (const _ of batches) yield { bytes: PLACE };
  },
};
