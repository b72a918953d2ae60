// Each of these takes the slots of a leaf one level further down. The three arrays of a set of slots lie `stride` bytes
// apart: the row of each, or -1 if it ended higher up, then its definition level, then its repetition level.
import { getAt, getBit, setAt } from '../arrays';

/** A slot for each row. */
export function startSlots(rows: usize, stride: usize, count: i32): void {
  for (let slot = 0; slot < count; slot++) setSlot(rows, stride, slot, slot, 0, 0);
}

/** A null ends its slot, and any other value is defined one level further. */
export function defineSlots(rows: usize, stride: usize, count: i32, validity: usize): void {
  if (validity === 0) {
    for (let four = rows; four < rows + (usize(count) << 2); four += 16)
      v128.store(four + stride, i32x4.sub(v128.load(four + stride), i32x4.ge_s(v128.load(four), i32x4.splat(0))));
    return;
  }
  for (let slot = 0; slot < count; slot++) {
    const row = getAt<i32>(rows, slot);
    const isDefined = i32(row >= 0) & i32(getBit(validity, max(row, 0)));
    setAt<i32>(rows, slot, row | (isDefined - 1));
    setAt<i32>(rows + stride, slot, getAt<i32>(rows + stride, slot) + isDefined);
  }
}

/** Makes a slot for each element of a list, and ends that of an empty one. Gives the number of new slots. */
export function repeatSlots(rows: usize, stride: usize, count: i32, offsets: usize, level: i32, target: usize): i32 {
  let made = 0;
  for (let slot = 0; slot < count; slot++) {
    const row = getAt<i32>(rows, slot);
    const start = row < 0 ? 0 : getAt<i32>(offsets, row);
    const end = row < 0 ? 0 : getAt<i32>(offsets, row + 1);
    const definition = getAt<i32>(rows + stride, slot) + i32(start < end);
    setSlot(target, stride, made++, start < end ? start : -1, definition, getAt<i32>(rows + 2 * stride, slot));
    for (let element = start + 1; element < end; element++) setSlot(target, stride, made++, element, definition, level);
  }
  return made;
}

function setSlot(rows: usize, stride: usize, slot: i32, row: i32, definition: i32, repetition: i32): void {
  setAt<i32>(rows, slot, row);
  setAt<i32>(rows + stride, slot, definition);
  setAt<i32>(rows + 2 * stride, slot, repetition);
}
