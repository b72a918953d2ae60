// What a scan of delimited text leaves behind. `fieldEnds` has the address at which each field ends. `rows` has, for
// each row, its start address and the index of its first field in `fieldEnds`; one more entry closes the last row.

export function setRow(rows: usize, row: i32, start: usize, firstField: i32): void {
  store<usize>(rows + (usize(row) << 3), start);
  store<i32>(rows + (usize(row) << 3), firstField, 4);
}

export function rowStart(rows: usize, row: i32): usize {
  return load<usize>(rows + (usize(row) << 3));
}

export function firstFieldOf(rows: usize, row: i32): i32 {
  return load<i32>(rows + (usize(row) << 3), 4);
}

export function widthOf(rows: usize, row: i32): i32 {
  return firstFieldOf(rows, row + 1) - firstFieldOf(rows, row);
}
