import { DataType, type RecordBatch } from 'apache-arrow';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import { bitmapBytes } from '../../columns/bitmap.ts';
import { type Column, hasBytes, makeColumn, validityOf } from '../../columns/column.ts';
import { numberSpans } from '../../columns/number-spans.ts';
import { getValidity, putOptional, type Spans, spansOfColumn } from '../../columns/spans.ts';
import { take } from '../../columns/take.ts';
import { type Address, type Workspace, withWorkspace } from '../../kernels/workspace.ts';
import { type KeyColumn, spansOfKeys } from '../../records/keys.ts';
import type { NumberReducer } from './number-reducers.ts';

interface Grouping {
  readonly workspace: Workspace;
  /** The number of each row's group. */
  readonly groups: Address;
  readonly groupCount: number;
}

/** A row for each key of a batch whose states are numbers; undefined if there are more keys than `most`. */
export function combineNumbers(
  batch: RecordBatch,
  keys: readonly KeyColumn[],
  reducers: readonly NumberReducer[],
  most: number,
): RecordBatch | undefined {
  return withWorkspace((workspace) => {
    const { groups, firsts, groupCount } = numberSpans(spansToHash(workspace, keys, batch.numRows), most);
    if (groupCount === 0) return undefined;
    const firstRows = workspace.get(Int32Array, firsts, groupCount);
    const columns = keys.map(({ column }) => take(column, firstRows));
    for (const reducer of reducers) {
      const column = columnsOf(batch)[reducer.position];
      columns[reducer.position] = workspace.scoped(() => reduce(column, reducer, { workspace, groups, groupCount }));
    }
    return makeBatch(batch.schema, columns, groupCount);
  });
}

/** A single string or integer is hashed as it stands. */
function spansToHash(workspace: Workspace, keys: readonly KeyColumn[], count: number): Spans {
  const column = keys.length === 1 ? keys[0].column : undefined;
  if (column && hasBytes(column.type)) return spansOfColumn(workspace, column);
  if (!column || !DataType.isInt(column.type)) return spansOfKeys(workspace, keys, count);
  const [address, validity] = [workspace.allocateSpans(count), putOptional(workspace, validityOf(column))];
  workspace.kernels.spansOfValues(workspace.put(column.values), column.type.bitWidth / 8, validity, count, address);
  return { workspace, address, count };
}

function reduce(column: Column, { type, reducer, width }: NumberReducer, grouping: Grouping): Column {
  const { workspace, groups, groupCount } = grouping;
  const [values, validity] = [workspace.put(column.values), putOptional(workspace, validityOf(column))];
  const [states, seen] = [workspace.zeros(width * (groupCount + 1)), workspace.zeros(groupCount + 1)];
  workspace.kernels.reduceByGroup(type, reducer, values, validity, groups, column.length, groupCount, states, seen);
  const bitmap = workspace.allocate(bitmapBytes(groupCount));
  workspace.kernels.bitsOfLevels(seen, groupCount, 0, 1, bitmap);
  return makeColumn(column.type, groupCount, {
    ...getValidity(workspace, bitmap, groupCount),
    values: workspace.get<ArrayBufferView>(column.ArrayType, states, groupCount),
  });
}
