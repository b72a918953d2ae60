// An open hash table of records. A slot is the hash of a key and its record's address, which is 0 if it is empty.
import { getAt, keepLoads, setAt } from '../arrays';
import { hashBytes } from '../hash';
import { copyRecord, haveSameKey, keyLengthOf, keyOf } from './record';

const GROUP_SIZE = 128;

/**
 * Gives each record the table's record of the same key, in `found`. Without `added`, that is 0 if there is none.
 * With it, the record itself then goes into the table, and its slot into `added`; the result is their number.
 */
export function findRecords(list: usize, count: i32, slots: usize, slotMask: u32, found: usize, added: usize): i32 {
  let addedCount = 0;
  for (let first = 0; first < count; first += GROUP_SIZE) {
    const last = min(first + GROUP_SIZE, count);
    // Each row's hash waits where its result will go.
    for (let row = first; row < last; row++) {
      const record = getAt<usize>(list, row);
      setAt<u32>(found, row, hashBytes(keyOf(record), keyLengthOf(record)));
    }
    warmCache(found, first, last, slots, slotMask);
    for (let row = first; row < last; row++) {
      const record = getAt<usize>(list, row);
      const hash = getAt<u32>(found, row);
      const slot = findSlot(record, hash, slots, slotMask);
      if (added !== 0 && recordIn(slot) === 0) {
        store<u32>(slot, hash);
        store<usize>(slot, record, 4);
        setAt<usize>(added, addedCount++, slot);
      }
      setAt<usize>(found, row, recordIn(slot));
    }
  }
  return addedCount;
}

export function measureSlots(slots: usize, count: i32): usize {
  let total: usize = 0;
  for (let index = 0; index < count; index++) total += load<usize>(recordIn(getAt<usize>(slots, index)));
  return total;
}

/** Makes a list of slots into the list of their records. */
export function listSlots(slots: usize, count: i32): void {
  for (let index = 0; index < count; index++) setAt<usize>(slots, index, recordIn(getAt<usize>(slots, index)));
}

/** Copies the records of the listed slots to where they will stay. */
export function moveRecords(slots: usize, count: i32, start: usize): void {
  for (let index = 0, target = start; index < count; index++) {
    const slot = getAt<usize>(slots, index);
    const end = copyRecord(recordIn(slot), target);
    store<usize>(slot, target, 4);
    target = end;
  }
}

/** Fills a table of zeros from another. */
export function rehashRecords(oldSlots: usize, oldCount: u32, slots: usize, slotMask: u32): void {
  for (let index: u32 = 0; index < oldCount; index++) {
    const old = slotAt(oldSlots, index);
    if (recordIn(old) === 0) continue;
    let probe = load<u32>(old);
    while (recordIn(slotAt(slots, probe & slotMask)) !== 0) probe++;
    store<u64>(slotAt(slots, probe & slotMask), load<u64>(old));
  }
}

function findSlot(record: usize, hash: u32, slots: usize, slotMask: u32): usize {
  let slot = slotAt(slots, hash & slotMask);
  for (let probe = hash + 1; recordIn(slot) !== 0; slot = slotAt(slots, probe++ & slotMask)) {
    if (load<u32>(slot) === hash && haveSameKey(record, recordIn(slot))) break;
  }
  return slot;
}

/** As `warmRecords` does, for the slots and then for their records. */
function warmCache(hashes: usize, first: i32, last: i32, slots: usize, slotMask: u32): void {
  let touched: u32 = 0;
  for (let row = first; row < last; row++) touched ^= load<u32>(slotAt(slots, getAt<u32>(hashes, row) & slotMask));
  for (let row = first; row < last; row++) {
    const hash = getAt<u32>(hashes, row);
    const slot = slotAt(slots, hash & slotMask);
    const next = slotAt(slots, (hash + 1) & slotMask);
    const record = select<usize>(
      recordIn(slot),
      select<usize>(recordIn(next), 0, load<u32>(next) === hash),
      load<u32>(slot) === hash,
    );
    touched ^= load<u32>(record) ^ load<u32>(record, 60);
  }
  keepLoads(touched);
}

function slotAt(slots: usize, index: u32): usize {
  return slots + (usize(index) << 3);
}

function recordIn(slot: usize): usize {
  return load<usize>(slot, 4);
}
