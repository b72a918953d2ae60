import { Schema } from 'apache-arrow';
import type { Warn } from '../errors/warnings.ts';
import type { Expression } from '../expressions/expression.ts';
import { positionsRead, renumbering } from '../expressions/traverse.ts';
import { rowSelector } from '../operators/filter.ts';
import { fieldAt, ifKnown } from '../schema/unknown-schema.ts';
import type { ReadRequest, RequestedField, RowFilter } from '../sources/source.ts';
import { describeCondition } from './describe-condition.ts';

/** What a job takes from a source. Positions, in the filters too, are those of the whole record. */
export interface Scan {
  readonly recordSchema: Schema;
  /** Left out, every field is read. */
  readonly positions?: readonly number[];
  /** Conditions that must all hold. */
  readonly filters?: readonly Expression[];
  readonly limit?: number;
}

export function schemaOfScan({ recordSchema, positions }: Scan): Schema {
  return positions ? new Schema(positions.map((position) => fieldAt(recordSchema, position))) : recordSchema;
}

export function requestOf({ recordSchema, positions, filters = [], limit }: Scan, warn: Warn): ReadRequest {
  const schema = ifKnown(recordSchema);
  const requested = (position: number): RequestedField => ({ position, field: fieldAt(recordSchema, position) });
  const rowFilter = (condition: Expression): RowFilter => {
    const read = positionsRead([condition]);
    const select = rowSelector(renumbering(read)(condition), schemaOfScan({ recordSchema, positions: read }), warn);
    return { fields: read.map(requested), condition: describeCondition(condition, recordSchema), select };
  };
  const fields = (positions ?? schema?.fields.map((_, position) => position))?.map(requested);
  return { schema, fields, filters: filters.map(rowFilter), limit };
}
