import { getAt, setAt } from '../arrays';
import { compareKeys, linkOf, setLink } from './record';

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

/**
 * Whether each record's key is new or is that of the one before. `firsts` has a table's record for each key; this
 * numbers the new ones in their links, going on from `known`, which is how many the table had.
 */
export function areClustered(list: usize, firsts: usize, count: i32, known: u32): bool {
  let latest = known;
  for (let index = 0; index < count; index++) {
    const first = getAt<usize>(firsts, index);
    if (first === getAt<usize>(list, index)) setLink(first, ++latest);
    else if (linkOf(first) !== latest) return false;
  }
  return true;
}

export function clearLinks(list: usize, count: i32): void {
  for (let index = 0; index < count; index++) setLink(getAt<usize>(list, index), 0);
}
