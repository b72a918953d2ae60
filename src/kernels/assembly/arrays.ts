import { CACHE_LINE_BYTES } from '../constants';

export function getAt<T>(array: usize, index: i32): T {
  return load<T>(array + usize(index) * sizeof<T>());
}

export function setAt<T>(array: usize, index: i32, value: T): void {
  store<T>(array + usize(index) * sizeof<T>(), value);
}

export function getBit(bitmap: usize, index: i32): bool {
  return ((load<u8>(bitmap + usize(index >> 3)) >> u8(index & 7)) & 1) !== 0;
}

export function clearBit(bitmap: usize, index: i32): void {
  const address = bitmap + usize(index >> 3);
  store<u8>(address, u32(load<u8>(address)) & ~(1 << (index & 7)));
}

/** A validity bitmap at address 0 means that there are no nulls. */
export function isValid(validity: usize, row: i32): bool {
  return validity === 0 || getBit(validity, row);
}

/** A selection lists row numbers; one at address 0 selects every row. */
export function selectedRow(selection: usize, index: i32): i32 {
  return selection === 0 ? index : getAt<i32>(selection, index);
}

const SINK = memory.data(4);

/**
 * Draws into the cache what lies at an offset, of at most `FARTHEST_READ`, from each of some addresses. WebAssembly
 * cannot prefetch, but the misses of a loop of loads overlap. Any other work in that loop would slow it severalfold.
 */
export function warm(addresses: usize, stride: usize, count: i32, offset: usize): void {
  let touched: u32 = 0;
  for (let next = addresses, end = addresses + usize(count & ~3) * stride; next < end; next += 4 * stride) {
    touched ^= load<u8>(load<usize>(next) + offset) ^ load<u8>(load<usize>(next + stride) + offset);
    touched ^= load<u8>(load<usize>(next + 2 * stride) + offset) ^ load<u8>(load<usize>(next + 3 * stride) + offset);
  }
  // So that the compiler leaves the loop alone.
  store<u32>(SINK, touched);
}

export function warmRange(start: usize, end: usize): void {
  let touched: u32 = 0;
  for (let address = start; address < end; address += CACHE_LINE_BYTES) touched ^= load<u8>(address);
  store<u32>(SINK, touched);
}
