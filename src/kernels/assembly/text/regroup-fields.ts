// A block of text is larger than the cache, so a pass over one column of it would fetch nearly all of it again. This
// fetches it once, a tile of rows at a time, and leaves a copy of each tile with its fields in the order of columns.
import { FEWEST_TILE_ROWS, TILE_BYTES } from '../../constants';
import { getAt, setAt, warmRange } from '../arrays';
import { copyBytes } from '../bytes';
import { rowStart } from './row-table';

/**
 * Copies the fields at some positions of rows that all have `width`. `spans` gets those of each position in turn, with
 * a null for an empty field.
 */
export function regroupFields(
  rows: usize,
  fieldEnds: usize,
  rowCount: i32,
  width: i32,
  delimiterLength: usize,
  positions: usize,
  positionCount: i32,
  copies: usize,
  spans: usize,
): void {
  const stride = usize(width) << 2;
  const rowBytes = (rowStart(rows, rowCount) - rowStart(rows, 0)) / rowCount + stride;
  const tileRows = max(FEWEST_TILE_ROWS, i32(TILE_BYTES / rowBytes));
  let target = copies;
  for (let first = 0; first < rowCount; first += tileRows) {
    const count = min(tileRows, rowCount - first);
    const tileEnds = fieldEnds + usize(first) * stride;
    warmRange(rowStart(rows, first), rowStart(rows, first + count));
    for (let column = 0; column < positionCount; column++) {
      const position = getAt<usize>(positions, column);
      const ends = tileEnds + (position << 2);
      const placed = spans + (usize(column * rowCount + first) << 3);
      if (position === 0) target = copyFields(rows + (usize(first) << 3), 8, 0, ends, stride, count, target, placed);
      else target = copyFields(ends - 4, stride, delimiterLength, ends, stride, count, target, placed);
    }
  }
}

/** Each field starts `gap` bytes after the address in `starts`. Gives the end of the copies. */
function copyFields(
  starts: usize,
  startStride: usize,
  gap: usize,
  ends: usize,
  endStride: usize,
  count: i32,
  copies: usize,
  spans: usize,
): usize {
  let target = copies;
  for (let row = 0, start = starts, end = ends; row < count; row++, start += startStride, end += endStride) {
    const source = load<usize>(start) + gap;
    const next = copyBytes(source, load<usize>(end) - source, target);
    setAt<u64>(spans, row, select<u64>(0, u64(target) | (u64(next) << 32), next === target));
    target = next;
  }
  return target;
}
