import { type Column, isValid, offsetsOf } from '../../columns/column.ts';
import { sequence } from '../../columns/lists.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import type { Leaf } from './column-tree.ts';
import type { Levels } from './levels.ts';

/** A slot for each value of a leaf, and one for each null or empty list above it. */
interface Slots {
  /** Where each is in the column that has been reached; -1 if it ended higher up. */
  readonly rows: Int32Array;
  readonly definitions: Int32Array;
  readonly repetitions: Int32Array;
}

/** The column at the end of a leaf, and its levels. Those of its values that are not null are the page's values. */
export function shred(rows: Column, { path }: Leaf): { column: Column; levels: Levels } {
  let column = rows;
  let slots = slotsOf(rows.length);
  slots.rows.set(sequence(rows.length));
  let [mostDefined, mostRepeated] = [0, 0];
  for (const { name, route, repetition } of path) {
    for (const index of route) column = column.children[index];
    if (repetition === 'REQUIRED') {
      requirePresent(slots, column, name);
      continue;
    }
    mostDefined++;
    if (repetition === 'REPEATED') slots = repeat(slots, offsetsOf(column), ++mostRepeated);
    else define(slots, column);
  }
  const repetitions = mostRepeated > 0 ? [encode(slots.repetitions, mostRepeated)] : [];
  const bytes = Buffer.concat([...repetitions, encode(slots.definitions, mostDefined)]);
  return { column, levels: { count: slots.rows.length, bytes } };
}

function slotsOf(count: number): Slots {
  return { rows: new Int32Array(count), definitions: new Int32Array(count), repetitions: new Int32Array(count) };
}

function requirePresent({ rows }: Slots, column: Column, name: string): void {
  if (column.nullCount === 0 || rows.every((row) => row < 0 || isValid(column, row))) return;
  throw new PigpipeError('TYPE_MISMATCH', `${quote(name)} has a null, which the type that it came as does not allow.`);
}

function define({ rows, definitions }: Slots, column: Column): void {
  for (let slot = 0; slot < rows.length; slot++) {
    if (rows[slot] >= 0 && isValid(column, rows[slot])) definitions[slot]++;
    else rows[slot] = -1;
  }
}

function repeat({ rows, definitions, repetitions }: Slots, offsets: Int32Array, level: number): Slots {
  const lengths = rows.map((row) => (row < 0 ? 0 : offsets[row + 1] - offsets[row]));
  const slots = slotsOf(lengths.reduce((sum, length) => sum + Math.max(1, length), 0));
  for (let slot = 0, at = 0; slot < rows.length; slot++) {
    const length = lengths[slot];
    for (let index = 0; index === 0 || index < length; index++, at++) {
      slots.rows[at] = length === 0 ? -1 : offsets[rows[slot]] + index;
      slots.definitions[at] = definitions[slot] + (length === 0 ? 0 : 1);
      slots.repetitions[at] = index === 0 ? repetitions[slot] : level;
    }
  }
  return slots;
}

/** With their length in front. */
function encode(levels: Int32Array, highest: number): Uint8Array {
  return withWorkspace((workspace) => {
    const source = workspace.put(levels);
    const address = workspace.allocate(4 + levels.byteLength);
    const end = workspace.kernels.packIndices(source, levels.length, 32 - Math.clz32(highest), address + 4);
    workspace.int32s(address, 1)[0] = end - address - 4;
    return workspace.get(Uint8Array, address, end - address);
  });
}
