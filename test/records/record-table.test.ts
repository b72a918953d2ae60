import { expect, test } from 'vitest';
import { Budget } from '../../src/memory/budget.ts';
import { Reservation } from '../../src/memory/reservation.ts';
import { intKey, keyLeaves } from '../../src/records/keys.ts';
import { packRecords } from '../../src/records/pack.ts';
import { RecordTable } from '../../src/records/record-table.ts';

// Among so many keys, some have the same hash, and many buckets overflow.
const COUNT = 360_000;

test('a table that has grown finds each key that it was given, and no other', async () => {
  const reservation = new Reservation({ budget: Budget.of('256MB'), spills: { files: 0, bytes: 0 } });
  const { heap } = reservation;
  const table = new RecordTable(reservation);
  const recordsOf = (keyAt) =>
    packRecords(heap, {
      keys: keyLeaves([intKey(Int32Array.from({ length: COUNT }, (_, index) => keyAt(index)))]),
      values: [],
      rowCount: COUNT,
    });
  heap.scoped(() => {
    const { list } = recordsOf((index) => 2 * index);
    for (let first = 0; first < COUNT; first += 3000) table.add({ list: list + 4 * first, count: 3000 }, () => {});
    const found = heap.allocate(4 * COUNT);
    table.find(
      recordsOf((index) => index),
      found,
    );
    const [given, answers] = [heap.int32s(list, COUNT), heap.int32s(found, COUNT)];
    expect(answers.findIndex((record, key) => record !== (key % 2 === 0 ? given[key / 2] : 0))).toBe(-1);
    expect(table.count).toBe(COUNT);
  });
  await reservation.close();
});
