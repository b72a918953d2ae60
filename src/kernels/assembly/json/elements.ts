import { JSON_ARRAY, JSON_NULL, JSON_OBJECT } from '../../constants';
import { getAt, selectedRow, setAt, warm } from '../arrays';
import { after, isAmong, kindOf, TOKEN } from './tape';

export function selectTokens(tokens: usize, selection: usize, count: i32, selected: usize): void {
  for (let index = 0; index < count; index++)
    setAt<usize>(selected, index, getAt<usize>(tokens, selectedRow(selection, index)));
}

/**
 * Copies the tokens whose kind is among `kinds`, and for the others writes 0, there and in `validity`.
 * Lists those others, nulls aside, in `odd` and gives their number.
 */
export function keepKinds(tokens: usize, count: i32, kinds: i32, kept: usize, validity: usize, odd: usize): i32 {
  let oddCount = 0;
  warm(tokens, 4, count, 8);
  for (let index = 0; index < count; index++) {
    const token = getAt<usize>(tokens, index);
    const isKept = (kinds >> kindOf(token)) & 1;
    setAt<usize>(kept, index, token & usize(-isKept));
    if (!isAmong(kinds | (1 << JSON_NULL), kindOf(token))) setAt<i32>(odd, oddCount++, index);
  }
  for (let index = 0; index < count; index += 8) {
    const eight = i16x8.narrow_i32x4_s(
      v128.load(kept + (usize(index) << 2)),
      v128.load(kept + (usize(index) << 2), 16),
    );
    setAt<u8>(validity, index >> 3, u8(~i16x8.bitmask(i16x8.eq(eight, i16x8.splat(0)))));
  }
  return oddCount;
}

/** Fills in the offsets of an Arrow list for arrays and objects, and lists the values in them. A scalar holds itself. */
export function listValues(containers: usize, count: i32, offsets: usize, values: usize): void {
  let valueCount = 0;
  setAt<i32>(offsets, 0, 0);
  for (let index = 0; index < count; index++) {
    const container = getAt<usize>(containers, index);
    if (kindOf(container) >= JSON_ARRAY) {
      const end = after(container);
      const key: usize = kindOf(container) === JSON_OBJECT ? TOKEN : 0;
      for (let value = container + TOKEN + key; value < end; value = after(value) + key)
        setAt<usize>(values, valueCount++, value);
    } else if (container !== 0) {
      setAt<usize>(values, valueCount++, container);
    }
    setAt<i32>(offsets, index + 1, valueCount);
  }
}
