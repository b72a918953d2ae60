import { type Column, isValid, offsetsOf, validityOf } from '../../columns/column.ts';
import { putOptional } from '../../columns/spans.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { PADDING } from '../../kernels/constants.ts';
import { type Address, type Workspace, withWorkspace } from '../../kernels/workspace.ts';
import type { Leaf } from './column-tree.ts';
import type { Levels } from './levels.ts';

/**
 * The column at the end of a leaf, and its levels. Those of its values that are not null are the page's values.
 * There is a slot for each value, and one for each null or empty list above it: see assembly/parquet/shred.ts.
 */
export function shred(rows: Column, { path }: Leaf): { column: Column; levels: Levels } {
  let column = rows;
  const columns = path.map(({ route }) => (column = route.reduce((parent, index) => parent.children[index], column)));
  const lists = columns.filter((_, step) => path[step].repetition === 'REPEATED');
  const stride = 4 * lists.reduce((count, list) => count + offsetsOf(list)[list.length], rows.length) + PADDING;

  return withWorkspace((workspace) => {
    const { kernels } = workspace;
    let [slots, spare] = [workspace.allocate(3 * stride), workspace.allocate(3 * stride)];
    let [count, mostDefined, mostRepeated] = [rows.length, 0, 0];
    kernels.startSlots(slots, stride, count);
    for (const [step, { name, repetition }] of path.entries()) {
      const reached = columns[step];
      if (repetition === 'REQUIRED') {
        requirePresent(workspace.int32s(slots, count), reached, name);
        continue;
      }
      mostDefined++;
      if (repetition === 'REPEATED') {
        count = kernels.repeatSlots(slots, stride, count, workspace.put(offsetsOf(reached)), ++mostRepeated, spare);
        [slots, spare] = [spare, slots];
      } else kernels.defineSlots(slots, stride, count, putOptional(workspace, validityOf(reached)));
    }
    const repetitions = mostRepeated > 0 ? [encode(workspace, slots + 2 * stride, count, mostRepeated)] : [];
    const bytes = Buffer.concat([...repetitions, encode(workspace, slots + stride, count, mostDefined)]);
    return { column, levels: { count, bytes } };
  });
}

function requirePresent(rows: Int32Array, column: Column, name: string): void {
  if (column.nullCount === 0 || rows.every((row) => row < 0 || isValid(column, row))) return;
  throw new PigpipeError('TYPE_MISMATCH', `${quote(name)} has a null, which the type that it came as does not allow.`);
}

/** With their length in front. */
function encode(workspace: Workspace, levels: Address, count: number, highest: number): Uint8Array {
  const address = workspace.allocate(4 + 4 * count);
  const end = workspace.kernels.packIndices(levels, count, 32 - Math.clz32(highest), address + 4);
  workspace.int32s(address, 1)[0] = end - address - 4;
  return workspace.get(Uint8Array, address, end - address);
}
