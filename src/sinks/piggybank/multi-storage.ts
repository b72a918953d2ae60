import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import { offsetsOf } from '../../columns/column.ts';
import { listColumn, offsetsOfOwners, ownersOf, sequence } from '../../columns/lists.ts';
import { sliceRows } from '../../columns/slice.ts';
import { take, takeRows } from '../../columns/take.ts';
import { toValues } from '../../columns/values.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { memberAt } from '../../expressions/tuple-columns.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { delimiterBytes } from '../../formats/text/delimiter.ts';
import { safeFileName } from '../../io/safe-file-name.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import { fieldAt, isUnknown } from '../../schema/unknown-schema.ts';
import { printedBytes } from '../printed-bytes.ts';
import type { Sink } from '../sink.ts';
import { printRows } from '../text/print-rows.ts';
import { textSink } from '../text/text-sink.ts';

export interface MultiStorageOptions {
  /** Only to print the call again: as in Pig, the path of the STORE counts. */
  readonly parent?: string;
  readonly keys?: readonly number[];
  readonly compression?: 'none' | 'gz' | 'bz2';
  readonly delimiter?: string;
  readonly removesKeys?: boolean;
}

/** MultiStorage: PigStorage's text, with a level of directories for each key, as in `out/oslo/oslo-0,000`. */
export function multiStorageSink(options: MultiStorageOptions): Sink {
  const { keys = [0], compression = 'none', delimiter = '\t', removesKeys } = options;
  const style = { delimiter: delimiterBytes(delimiter, { quoting: false }), converter: utf8Converter };
  const extension = compression === 'none' ? '' : `.${compression}`;
  return {
    ...textSink(style),
    isPartitioned: true,
    checkSchema(schema) {
      const last = (schema?.fields.length ?? Number.POSITIVE_INFINITY) - 1;
      const missing = keys.find((key) => key > last);
      if (missing === undefined) return;
      throw new PigpipeError('BAD_NAME', `MultiStorage cannot split by $${missing}: the last field is $${last}.`);
    },
    async *encode(batches) {
      for await (const batch of batches) {
        const groups = rowsByDirectory(batch, keys);
        // One pass puts the rows of each file together; a pass for each file would copy the batch each time.
        const order = Int32Array.from([...groups.values()].flat());
        const grouped = takeRows(removesKeys ? withoutFields(batch, keys) : batch, order);
        let start = 0;
        for (const [directory, { length }] of groups) {
          const file = `${directory}${extension}/${directory.replaceAll('/', '-')}-0,000${extension}`;
          yield { bytes: printRows(sliceRows(grouped, start, length), style), file };
          start += length;
        }
      }
    },
  };
}

function rowsByDirectory(batch: RecordBatch, keys: readonly number[]): Map<string, number[]> {
  const names = keys.map((key) => textsAt(batch, key).map((text) => safeFileName(text ?? 'null')));
  const groups = new Map<string, number[]>();
  for (let row = 0; row < batch.numRows; row++) {
    const directory = names.map((column) => column[row]).join('/');
    const rows = groups.get(directory);
    if (rows) rows.push(row);
    else groups.set(directory, [row]);
  }
  return groups;
}

function textsAt(batch: RecordBatch, position: number): (string | null)[] {
  const columns = columnsOf(batch);
  const column = isUnknown(batch.schema) ? memberAt(columns[0], position) : columns[position];
  return toValues(printedBytes(column, fieldAt(batch.schema, position)), scalarField('chararray')) as (string | null)[];
}

function withoutFields(batch: RecordBatch, positions: readonly number[]): RecordBatch {
  const { schema, numRows } = batch;
  const isKept = (_: unknown, position: number): boolean => !positions.includes(position);
  if (!isUnknown(schema)) {
    return makeBatch(new Schema(schema.fields.filter(isKept)), columnsOf(batch).filter(isKept), numRows);
  }
  const [lists] = columnsOf(batch);
  const owners = ownersOf(offsetsOf(lists));
  const kept = sequence(owners.length).filter((member) => isKept(member, member - offsetsOf(lists)[owners[member]]));
  const offsets = offsetsOfOwners(
    kept.map((member) => owners[member]),
    numRows,
  );
  return makeBatch(schema, [listColumn(schema.fields[0], offsets, take(lists.children[0], kept))], numRows);
}
