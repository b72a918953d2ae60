import { JSON_ARRAY, JSON_NULL, JSON_OBJECT } from '../../constants';
import { clearBit, getAt, selectedRow, setAt } from '../arrays';
import { after, isAmong, kindOf, TOKEN } from './tape';

export function selectTokens(tokens: usize, selection: usize, count: i32, selected: usize): void {
  for (let index = 0; index < count; index++)
    setAt<usize>(selected, index, getAt<usize>(tokens, selectedRow(selection, index)));
}

/**
 * Copies the tokens whose kind is among `kinds`, and for the others writes 0 and clears a bit of `validity`.
 * Lists those others, nulls aside, in `odd` and gives their number.
 */
export function keepKinds(tokens: usize, count: i32, kinds: i32, kept: usize, validity: usize, odd: usize): i32 {
  let oddCount = 0;
  for (let index = 0; index < count; index++) {
    const token = getAt<usize>(tokens, index);
    const isKept = (kinds >> kindOf(token)) & 1;
    setAt<usize>(kept, index, token & usize(-isKept));
    if (!isAmong(kinds | (1 << JSON_NULL), kindOf(token))) setAt<i32>(odd, oddCount++, index);
  }
  for (let index = 0; index < count; index++) if (getAt<usize>(kept, index) === 0) clearBit(validity, index);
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
