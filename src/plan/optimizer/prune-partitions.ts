import { Schema } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import type { Value } from '../../columns/datum.ts';
import { fromValues } from '../../columns/values.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import type { Input } from '../../io/input.ts';
import { mayMatch, type ValueRange } from '../../sources/condition.ts';
import type { Dataset, DatasetFile } from '../../sources/dataset/dataset.ts';
import type { RowFilter } from '../../sources/source.ts';
import type { BoundNode } from '../bound-plan.ts';
import { requestOf } from '../scan.ts';
import { rewritePlan } from './rewrite-plan.ts';

/** Undefined where the file's directories do not settle it. */
type ValueIn = (file: Input, name: string) => Value | undefined;

/** Leaves out the files whose directories say that no row of theirs passes the filters. */
export function prunePartitions(roots: readonly BoundNode[]): BoundNode[] {
  return rewritePlan(roots, (node) => {
    if (node.kind !== 'load' || !node.scan.dataset?.keys.length) return node;
    const valueIn = valuesIn(node.scan.dataset);
    const { filters } = requestOf(node.scan, () => {});
    return { ...node, files: filters.reduce((files, filter) => passing(files, filter, valueIn), node.files) };
  });
}

function valuesIn({ schemas, keys, files }: Dataset): ValueIn {
  const ownNames = schemas.map(({ fields }) => new Set(fields.map(({ name }) => name)));
  return (input, name) => {
    const { schema, values } = files.get(input.name) as DatasetFile;
    return ownNames[schema].has(name) ? undefined : values[keys.indexOf(name)];
  };
}

function passing(files: readonly Input[], filter: RowFilter, valueIn: ValueIn): readonly Input[] {
  const fields = filter.fields.map(({ field }) => field);
  const columns = fields.map(({ name }) => files.map((file) => valueIn(file, name)));
  if (columns.some((values) => values.includes(undefined))) {
    return files.filter((file) => mayMatch(filter.condition, ([name]) => rangeOf(valueIn(file, name))));
  }
  const values = fields.map((field, index) => fromValues(columns[index] as Value[], field));
  try {
    return Array.from(filter.select(makeBatch(new Schema(fields), values, files.length)), (row) => files[row]);
  } catch (error) {
    // It may fail only for rows that another filter would have dropped.
    if (error instanceof PigpipeError) return files;
    throw error;
  }
}

function rangeOf(value: Value | undefined): ValueRange | undefined {
  if (value === null) return { nullCount: 1, rowCount: 1 };
  return value === undefined ? undefined : { min: value, max: value, nullCount: 0 };
}
