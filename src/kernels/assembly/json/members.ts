import { EVERY_STRANGER, JSON_ESCAPED, JSON_NULL, JSON_OBJECT, ONLY_STRANGERS } from '../../constants';
import { getAt, setAt } from '../arrays';
import { sameBytes } from '../bytes';
import { hashBytes } from '../hash';
import { spanEnd, spanStart } from '../spans';
import { after, endOf, kindOf, startOf, TOKEN } from './tape';
import { unescapeString } from './texts';

const NO_NAME = -1;

/** Fills a hash table, whose size is a power of two and more than the number of names, with their numbers. */
export function indexNames(names: usize, nameCount: i32, table: usize, tableSize: i32): void {
  memory.fill(table, 0xff, usize(tableSize) << 2);
  for (let name = 0; name < nameCount; name++) {
    const start = spanStart(names, name);
    setAt<i32>(table, bucketOf(start, spanEnd(names, name) - start, names, table, tableSize), name);
  }
}

/**
 * Sorts the members of objects into columns of tokens, which start as zeros: `columns` has the address of one for each
 * name, or 0 if its values are not wanted. Of two equal keys the last counts. `strangers` gets pairs of an
 * object's index and a key's token, as `listing` says, and their number is given. A key with a null is no stranger.
 *
 * Objects mostly have their keys in one order. So `followers`, which has a place for each name and one more and starts
 * as zeros, remembers which name came after which, and the table is asked only when that guess is wrong.
 */
export function findMembers(
  objects: usize,
  count: i32,
  names: usize,
  table: usize,
  tableSize: i32,
  followers: usize,
  columns: usize,
  scratch: usize,
  listing: i32,
  strangers: usize,
): i32 {
  let strangerCount = 0;
  for (let index = 0; index < count; index++) {
    const object = getAt<usize>(objects, index);
    if (kindOf(object) !== JSON_OBJECT) continue;
    const end = after(object);
    let previous = NO_NAME;
    for (let key = object + TOKEN; key < end; key = after(key + TOKEN)) {
      const isEscaped = kindOf(key) === JSON_ESCAPED;
      const start = isEscaped ? scratch : startOf(key);
      const length = (isEscaped ? unescapeString(key, scratch) : endOf(key)) - start;
      let name = getAt<i32>(followers, previous + 1);
      if (!isName(start, length, names, name)) {
        name = getAt<i32>(table, bucketOf(start, length, names, table, tableSize));
        if (name === NO_NAME) {
          if (listing === EVERY_STRANGER && kindOf(key + TOKEN) !== JSON_NULL)
            setStranger(strangers, strangerCount++, index, key);
          continue;
        }
        setAt<i32>(followers, previous + 1, name);
      }
      const column = getAt<usize>(columns, name);
      if (column !== 0) setAt<usize>(column, index, key + TOKEN);
      previous = name;
    }
    if (listing === ONLY_STRANGERS && previous === NO_NAME && object + TOKEN < end)
      setStranger(strangers, strangerCount++, index, object + TOKEN);
  }
  return strangerCount;
}

function setStranger(strangers: usize, stranger: i32, index: i32, key: usize): void {
  setAt<i32>(strangers, 2 * stranger, index);
  setAt<usize>(strangers, 2 * stranger + 1, key);
}

/** Where a key is in the table, or would be. */
function bucketOf(start: usize, length: usize, names: usize, table: usize, tableSize: i32): i32 {
  let bucket = i32(hashBytes(start, length)) & (tableSize - 1);
  while (getAt<i32>(table, bucket) !== NO_NAME && !isName(start, length, names, getAt<i32>(table, bucket)))
    bucket = (bucket + 1) & (tableSize - 1);
  return bucket;
}

function isName(start: usize, length: usize, names: usize, name: i32): bool {
  const nameStart = spanStart(names, name);
  return spanEnd(names, name) - nameStart === length && sameBytes(start, nameStart, length);
}
