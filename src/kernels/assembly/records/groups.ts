import { getAt, setAt } from '../arrays';
import { compareKeys, linkOf } from './record';

/** Numbers the stretches of equal keys from 0. Gives whether the keys never fell. */
export function numberGroups(list: usize, count: i32, groups: usize): bool {
  let isSorted = true;
  setAt<i32>(groups, 0, 0);
  for (let index = 1, group = 0; index < count; index++) {
    const order = compareKeys(getAt<usize>(list, index - 1), getAt<usize>(list, index));
    group += i32(order !== 0);
    if (order > 0) isSorted = false;
    setAt<i32>(groups, index, group);
  }
  return isSorted;
}

/** Picks out the records of one input, with their groups, and gives their number. */
export function selectInput(list: usize, groups: usize, count: i32, input: u32, picked: usize, owners: usize): i32 {
  let found = 0;
  for (let index = 0; index < count; index++) {
    const record = getAt<usize>(list, index);
    setAt<usize>(picked, found, record);
    setAt<i32>(owners, found, getAt<i32>(groups, index));
    found += i32(linkOf(record) === input);
  }
  return found;
}
