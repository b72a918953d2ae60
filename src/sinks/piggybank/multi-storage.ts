import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import { type Column, offsetsOf } from '../../columns/column.ts';
import { listColumn, offsetsOfOwners, ownersOf, sequence } from '../../columns/lists.ts';
import { take } from '../../columns/take.ts';
import { fromValues, toValues } from '../../columns/values.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { memberAt } from '../../expressions/tuple-columns.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { delimiterBytes } from '../../formats/text/delimiter.ts';
import { safeFileName } from '../../io/safe-file-name.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import { fieldAt, isUnknown } from '../../schema/unknown-schema.ts';
import { printedBytes } from '../printed-bytes.ts';
import type { Sink } from '../sink.ts';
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
    partitioning(schema) {
      const missing = isUnknown(schema) ? undefined : keys.find((key) => key >= schema.fields.length);
      if (missing !== undefined) {
        const message = `MultiStorage cannot split by $${missing}: the last field is $${schema.fields.length - 1}.`;
        throw new PigpipeError('BAD_NAME', message);
      }
      const isNarrower = removesKeys && !isUnknown(schema);
      return {
        schema: isNarrower ? new Schema(schema.fields.filter((_, position) => !keys.includes(position))) : schema,
        keyCount: keys.length,
        split: (batch) => ({
          rows: removesKeys ? withoutFields(batch, keys) : batch,
          keys: keys.map((key) => textsAt(batch, key)),
        }),
        fileOf(values) {
          const names = values.map((value) => safeFileName(String(value)));
          return `${names.join('/')}${extension}/${names.join('-')}-0,000${extension}`;
        },
      };
    },
  };
}

/** As in Pig, a null shares the file of the text `null`, and bytes that are not UTF-8 are replaced. */
function textsAt(batch: RecordBatch, position: number): Column {
  const columns = columnsOf(batch);
  const column = isUnknown(batch.schema) ? memberAt(columns[0], position) : columns[position];
  const texts = toValues(printedBytes(column, fieldAt(batch.schema, position)), scalarField('chararray'));
  return fromValues(texts.map(String), scalarField('bytearray'));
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
