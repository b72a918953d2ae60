import { type Field, type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import type { Column } from '../../columns/column.ts';
import type { Value } from '../../columns/datum.ts';
import { take } from '../../columns/take.ts';
import { fromValues } from '../../columns/values.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { knownMembersOf } from '../../schema/nested-fields.ts';
import { conforming } from '../conform.ts';
import { readAndFilter } from '../read-and-filter.ts';
import { reshape } from '../reshape.ts';
import type { ReadContext, ReadRequest, RequestedField, RowFilter, Source, Split } from '../source.ts';
import type { Dataset, DatasetFile } from './dataset.ts';

/** Some of a dataset's fields, as one file gives them. */
interface View {
  /** Those that the file has, by its own positions and types. */
  readonly fields: readonly RequestedField[];
  /** From a batch that has those to one of all. */
  complete(batch: RecordBatch): RecordBatch;
}

/** Reads a split of a dataset. The source is asked only about its own file, and all of the filters are applied. */
export async function* readFileOf(
  source: Source,
  dataset: Dataset,
  ...[split, request, context]: [Split, ReadRequest, ReadContext]
): AsyncGenerator<RecordBatch> {
  const file = dataset.files.get(split.input.name) as DatasetFile;
  if (file.failure) throw new PigpipeError(file.failure.code, file.failure.message);
  const schema = dataset.schemas[file.schema];
  const constants = new Map(dataset.keys.map((key, index) => [key, file.values[index]]));
  const filters: RowFilter[] = [];
  for (const filter of request.filters) {
    const { fields, complete } = viewOf(filter.fields, schema, constants);
    const own = { fields, condition: filter.condition, select: (batch: RecordBatch) => filter.select(complete(batch)) };
    const verdict = fields.length === 0 ? verdictOnAll(own) : undefined;
    if (verdict === false) return;
    if (verdict === undefined) filters.push(own);
  }
  const { fields, complete } = viewOf(request.fields ?? [], schema, constants);
  const own = { ...request, schema, fields, filters };
  for await (const batch of readAndFilter(source, source.fieldsToRead?.(own).filters, split, own, context)) {
    yield batch.numRows > 0 ? complete(batch) : batch;
  }
}

/** Of a filter that reads nothing in the file. If it fails, it is left to do so for a row that gets as far as it. */
function verdictOnAll(filter: RowFilter): boolean | undefined {
  try {
    return filter.select(makeBatch(new Schema(), [], 1)).length > 0;
  } catch (error) {
    if (error instanceof PigpipeError) return undefined;
    throw error;
  }
}

function viewOf(wanted: readonly RequestedField[], own: Schema, constants: ReadonlyMap<string, Value>): View {
  const fields = inFile(wanted, own.fields);
  const places = new Map(fields.map(({ field }, place) => [field.name, place]));
  const schema = new Schema(wanted.map(({ field }) => field));
  const conform = conforming(fields);
  return {
    fields,
    complete(batch) {
      const given = columnsOf(conform(batch));
      const columns = schema.fields.map((field): Column => {
        const place = places.get(field.name);
        if (place !== undefined) return reshape(given[place], fields[place].field, field);
        return take(fromValues([constants.get(field.name) ?? null], field), new Int32Array(batch.numRows));
      });
      return makeBatch(schema, columns, batch.numRows);
    },
  };
}

/** The same request, of the fields or members that a file has. */
function inFile(wanted: readonly RequestedField[], own: readonly Field[]): RequestedField[] {
  const byName = new Map(wanted.map((requested) => [requested.field.name, requested]));
  return own.flatMap((field, position) => {
    const requested = byName.get(field.name);
    if (!requested) return [];
    const ownMembers = knownMembersOf(field);
    if (!requested.members || !ownMembers?.length) {
      return { position, field, keys: kindOf(field) === 'map' ? requested.keys : undefined };
    }
    const members = inFile(requested.members, ownMembers);
    return { position, field, members: members.length > 0 ? members : [{ position: 0, field: ownMembers[0] }] };
  });
}
