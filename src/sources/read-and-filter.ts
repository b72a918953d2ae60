import type { RecordBatch } from 'apache-arrow';
import { takeRows } from '../columns/take.ts';
import { isUnknown } from '../schema/unknown-schema.ts';
import { conforming, conformRows } from './conform.ts';
import type { Honoured, ReadContext, ReadRequest, RequestedField, RowFilter, Source, Split } from './source.ts';

/** Gives only the rows that pass the request's filters, however far the source said that it honours them. */
export async function* readAndFilter(
  source: Source,
  honours: Honoured['filters'],
  ...[split, request, context]: [Split, ReadRequest, ReadContext]
): AsyncGenerator<RecordBatch> {
  const { filters } = request;
  if (honours === true || filters.length === 0) return yield* source.read(split, request, context);
  const fields = request.fields && fieldsWithFilters(request.fields, filters);
  const conform = conforming(fields ?? []);
  const wider = { ...request, fields, filters: honours ? filters : [], limit: undefined };
  for await (const given of source.read(split, wider, context)) {
    let batch = given;
    if (batch.numRows > 0) batch = isUnknown(given.schema) ? conformRows(given, given.schema) : conform(given);
    for (const filter of filters) {
      if (batch.numRows === 0) break;
      const rows = filter.select(batch);
      if (rows.length < batch.numRows) batch = takeRows(batch, rows);
    }
    yield batch;
  }
}

/** Some fields and those that the filters read, each once and in the record's order. */
export function fieldsWithFilters(fields: readonly RequestedField[], filters: readonly RowFilter[]): RequestedField[] {
  const all = [...fields, ...filters.flatMap((filter) => filter.fields)];
  const byPosition = new Map(all.map((field) => [field.position, field]));
  return [...byPosition.values()].sort((left, right) => left.position - right.position);
}
