import { Schema } from 'apache-arrow';
import type { Warn } from '../errors/warnings.ts';
import type { Expression } from '../expressions/expression.ts';
import { positionsRead, renumbering } from '../expressions/traverse.ts';
import { rowSelector } from '../operators/filter.ts';
import { fieldAt, ifKnown } from '../schema/unknown-schema.ts';
import { conforming } from '../sources/conform.ts';
import type { Dataset } from '../sources/dataset/dataset.ts';
import type { DeclaredTypes } from '../sources/declared-types/read-as-declared.ts';
import type { ReadRequest, RequestedField, RowFilter } from '../sources/source.ts';
import { describeCondition } from './describe-condition.ts';
import { type Parts, requestedField } from './parts.ts';

/** What a job takes from a source. Positions, in the filters too, are those of the whole record. */
export interface Scan {
  readonly recordSchema: Schema;
  readonly dataset?: Dataset;
  readonly declared?: DeclaredTypes;
  /** Left out, every field is read. */
  readonly positions?: readonly number[];
  /** Conditions that must all hold. */
  readonly filters?: readonly Expression[];
  readonly limit?: number;
  /** What is read within the fields. Left out, they are read whole. */
  readonly parts?: Parts;
  /** Set if the source only skips by the filters, so that its rows must still be tested. */
  readonly isInexact?: boolean;
}

export function schemaOfScan({ recordSchema, positions }: Scan): Schema {
  return positions ? new Schema(positions.map((position) => fieldAt(recordSchema, position))) : recordSchema;
}

export function requestOf({ recordSchema, positions, filters = [], limit, parts }: Scan, warn: Warn): ReadRequest {
  const schema = ifKnown(recordSchema);
  const requested = (position: number): RequestedField =>
    requestedField(position, fieldAt(recordSchema, position), parts?.members?.[position]);
  const rowFilter = (condition: Expression): RowFilter => {
    const read = positionsRead([condition]);
    const select = rowSelector(renumbering(read)(condition), schemaOfScan({ recordSchema, positions: read }), warn);
    const fields = read.map(requested);
    const conform = conforming(fields);
    return { fields, condition: describeCondition(condition, recordSchema), select: (batch) => select(conform(batch)) };
  };
  const fields = (positions ?? schema?.fields.map((_, position) => position))?.map(requested);
  return { schema, fields, filters: filters.map(rowFilter), limit };
}
