import { basename } from 'node:path';
import { type Field, type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import { box } from '../columns/boxed.ts';
import { type Column, offsetsOf } from '../columns/column.ts';
import { concatenate } from '../columns/concatenate.ts';
import { listColumn } from '../columns/lists.ts';
import { take } from '../columns/take.ts';
import { fromValues } from '../columns/values.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { FileInput } from '../io/file-input.ts';
import type { Input } from '../io/input.ts';
import { kindOf, nameOf, renamed, scalarField } from '../schema/arrow-fields.ts';
import { elementOf, isDynamic } from '../schema/nested-fields.ts';
import type { PigField } from '../schema/pig-type.ts';
import { printSchema } from '../schema/schema-text.ts';
import { isUnknown } from '../schema/unknown-schema.ts';
import type { PartitionOptions } from './dataset/partitions.ts';
import type { ReadRequest, RequestedField, RowFilter, Source } from './source.ts';

/** What every source takes. */
export interface TagOptions extends PartitionOptions {
  /** Puts a field in front of each row that is read: the name of its file, or the whole path as `file:/a/b`. */
  readonly tag?: 'file' | 'path';
}

const TAGS = {
  file: { name: 'INPUT_FILE_NAME', of: (input: Input): string => basename(input.name) },
  path: {
    name: 'INPUT_FILE_PATH',
    of: (input: Input): string =>
      input instanceof FileInput && !input.facts.remote ? `file:${input.facts.path}` : input.name,
  },
};

export function tagField(tag: keyof typeof TAGS): PigField {
  return { name: TAGS[tag].name, type: { kind: 'chararray' } };
}

/** Any source, with a first field that tells where each row came from. A declared schema includes that field. */
export function tagged(source: Source, tag: keyof typeof TAGS): Source {
  if (!Object.hasOwn(TAGS, tag)) throw new PigpipeError('INVALID_ARGUMENT', "a tag is 'file' or 'path'.");
  return {
    ...source,
    converter: source.converter,
    splits: source.splits?.bind(source),
    splitsStream: source.splitsStream,
    needsRandomAccess: source.needsRandomAccess,
    async determineSchema(inputs, declared, paths) {
      const rest = declared && renumbered(declared.fields.slice(1));
      const found = await source.determineSchema(inputs, rest, paths);
      if (!found || isUnknown(found)) return found;
      // Where the types are the user's alone, a tag without one is a bytearray like any other field.
      const isRaw = rest && printSchema(rest) === printSchema(found) && kindOf(declared.fields[0]) === 'bytearray';
      const name = found.fields.some((field) => field.name === TAGS[tag].name) ? undefined : TAGS[tag].name;
      const first = renamed(scalarField(isRaw ? 'bytearray' : 'chararray'), name, 0);
      return renumbered([first, ...found.fields], found.metadata);
    },
    fieldsToRead(request) {
      const { filters } = source.fieldsToRead?.(withoutTag(request)) ?? {};
      return { filters: filters && request.filters.some(readsTag) ? 'inexact' : filters };
    },
    async *read(split, request, context) {
      const text = TAGS[tag].of(split.input);
      const field = request.fields?.find(({ position }) => position === 0)?.field;
      for await (const batch of source.read(split, withoutTag(request), context)) {
        if (!request.fields) yield withTagInLists(batch, text);
        else yield field ? withTagColumn(batch, field, text) : batch;
      }
    },
  };
}

function renumbered(fields: readonly Field[], metadata?: Map<string, string>): Schema {
  return new Schema(
    fields.map((field, position) => renamed(field, nameOf(field), position)),
    metadata,
  );
}

function readsTag({ fields }: RowFilter): boolean {
  return fields.some(({ position }) => position === 0);
}

function withoutTag(request: ReadRequest): ReadRequest {
  const { schema, fields, filters } = request;
  const shifted = (requested: readonly RequestedField[]): RequestedField[] =>
    requested.flatMap((field) => (field.position === 0 ? [] : { ...field, position: field.position - 1 }));
  const record = {
    schema: schema && new Schema(schema.fields.slice(1), schema.metadata),
    fields: fields && shifted(fields),
  };
  // A later filter may count on one by the tag to keep some rows from it.
  const first = filters.findIndex(readsTag);
  const before = first < 0 ? filters : filters.slice(0, first);
  const limit = first < 0 ? request.limit : undefined;
  return { ...record, limit, filters: before.map((filter) => ({ ...filter, fields: shifted(filter.fields) })) };
}

function tagColumn(text: string, field: Field): Column {
  return fromValues([isDynamic(field) ? box(text, scalarField('chararray')) : text], field);
}

function withTagColumn(batch: RecordBatch, field: Field, text: string): RecordBatch {
  const tags = take(tagColumn(text, field), new Int32Array(batch.numRows));
  return makeBatch(new Schema([...batch.schema.fields, field]), [...columnsOf(batch), tags], batch.numRows);
}

function withTagInLists(batch: RecordBatch, text: string): RecordBatch {
  const [[field], [lists]] = [batch.schema.fields, columnsOf(batch)];
  const offsets = offsetsOf(lists).map((offset, row) => offset + row);
  // Counted among the tag and then all of the members.
  const picks = new Int32Array(offsets[batch.numRows]);
  for (let row = 0; row < batch.numRows; row++) {
    for (let at = offsets[row] + 1; at < offsets[row + 1]; at++) picks[at] = at - row;
  }
  const members = take(concatenate([tagColumn(text, elementOf(field)), lists.children[0]]), picks);
  return makeBatch(batch.schema, [listColumn(field, offsets, members)], batch.numRows);
}
