// What text/regroup-fields.ts does for fields, and for the same reason, this does for the members of objects.
import { FEWEST_TILE_ROWS, TILE_BYTES } from '../../constants';
import { getAt, warmRange } from '../arrays';
import { copyBytes } from '../bytes';
import { after, endOf, startOf, TOKEN } from './tape';

/**
 * Replaces each token in `columns`, which lie end to end, by a copy of its value: of its tokens in `tape`, and of its
 * text in `text`. An object and its tokens take about `objectBytes`.
 */
export function regroupValues(
  objects: usize,
  count: i32,
  objectBytes: i32,
  columns: usize,
  columnCount: i32,
  tape: usize,
  text: usize,
): void {
  const tileRows = max(FEWEST_TILE_ROWS, TILE_BYTES / objectBytes);
  let tokenCopy = tape;
  let textCopy = text;
  for (let first = 0; first < count; first += tileRows) {
    const last = min(first + tileRows, count);
    warmObjects(getAt<usize>(objects, first), getAt<usize>(objects, last - 1));
    for (let column = 0; column < columnCount; column++) {
      const end = columns + (usize(column * count + last) << 2);
      for (let cell = columns + (usize(column * count + first) << 2); cell < end; cell += 4) {
        const token = load<usize>(cell);
        if (token === 0) continue;
        store<usize>(cell, tokenCopy);
        tokenCopy = copyTokens(token, textCopy - startOf(token), tokenCopy);
        // With the byte after it, at which a string's last escape may look.
        textCopy = copyBytes(startOf(token), endOf(token) - startOf(token) + 1, textCopy);
      }
    }
  }
}

function warmObjects(first: usize, last: usize): void {
  if (first === 0 || last === 0) return;
  warmRange(first, last);
  warmRange(startOf(first), endOf(last));
}

/** For text that has moved by `shift`. Gives the end of the copies. */
function copyTokens(value: usize, shift: usize, copies: usize): usize {
  const shifts = i64x2.replace_lane(i64x2.splat(0), 0, i64(u64(shift) * 0x100000001));
  const end = after(value);
  let token = value;
  let target = copies;
  do {
    v128.store(target, i32x4.add(v128.load(token), shifts));
    token += TOKEN;
    target += TOKEN;
  } while (token < end);
  return target;
}
