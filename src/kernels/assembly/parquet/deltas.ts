// DELTA_BINARY_PACKED: the size of a block, its number of miniblocks, the count and the first value; then for each
// block the least difference, a bit width for each miniblock, and what the differences exceed the least by.
import { getAt } from '../arrays';
import { byteAt } from '../bytes';

/** Where `nextVarint` reads. It may pass the end by a few bytes, which its callers notice. */
let position: usize = 0;

/** The number of values that the header claims. */
export function countDeltas(start: usize): f64 {
  position = start;
  nextVarint();
  nextVarint();
  return f64(nextVarint());
}

/** Writes all the values, of 4 or 8 bytes each. Gives where they end in the input, or 0 if it is unsound. */
export function unpackDeltas(start: usize, end: usize, width: usize, output: usize): usize {
  position = start;
  const blockSize = nextVarint();
  const miniblocks = nextVarint();
  const outputEnd = output + usize(nextVarint()) * width;
  let value = nextSigned();
  if (position > end || miniblocks === 0 || blockSize >> 31 !== 0) return 0;
  const miniblockSize = blockSize / miniblocks;
  if (miniblockSize === 0 || miniblockSize % 8 !== 0) return 0;
  // Each value is stored as eight bytes, of which the next may overwrite four.
  store<u64>(output, value);
  for (let target = output + width; target < outputEnd; ) {
    const least = nextSigned();
    const bitWidths = position;
    if (position > end || miniblocks > u64(end - position)) return 0;
    position += usize(miniblocks);
    for (let miniblock = 0; miniblock < i32(miniblocks) && target < outputEnd; miniblock++) {
      const bitWidth = u64(getAt<u8>(bitWidths, miniblock));
      const count = min(miniblockSize, u64((outputEnd - target) / width));
      if (bitWidth > 64 || count * bitWidth > 8 * u64(end - position)) return 0;
      for (let index: u64 = 0; index < count; index++, target += width) {
        value += least + bitsAt(position, index * bitWidth, bitWidth);
        store<u64>(target, value);
      }
      position += usize(min((miniblockSize * bitWidth) >> 3, u64(end - position)));
    }
  }
  return position;
}

/**
 * The total length of strings that each share a prefix with the one before; `prefixes` is 0 if none does. Gives -1 if
 * a prefix is too long, if the suffixes take more than `room`, or if `width` is not 0 and a string has another length.
 */
export function measurePrefixed(prefixes: usize, suffixes: usize, count: i32, room: usize, width: u32): f64 {
  let total: u64 = 0;
  let used: u64 = 0;
  let length: u64 = 0;
  for (let index = 0; index < count; index++) {
    const prefix = u64(prefixes === 0 ? 0 : getAt<u32>(prefixes, index));
    if (prefix > length) return -1;
    length = prefix + getAt<u32>(suffixes, index);
    used += length - prefix;
    total += length;
    if (used > u64(room) || (width !== 0 && length !== u64(width))) return -1;
  }
  return f64(total);
}

/** Writes those strings as PLAIN values, each after its length unless they have a fixed `width`. */
export function joinPrefixes(
  prefixes: usize,
  suffixes: usize,
  count: i32,
  bytes: usize,
  width: u32,
  plain: usize,
): void {
  for (let index = 0, source = bytes, previous = plain, target = plain; index < count; index++) {
    const prefix: usize = prefixes === 0 ? 0 : getAt<usize>(prefixes, index);
    const suffix = getAt<usize>(suffixes, index);
    store<usize>(target, prefix + suffix);
    if (width === 0) target += 4;
    memory.copy(target, previous, prefix);
    memory.copy(target + prefix, source, suffix);
    previous = target;
    source += suffix;
    target += prefix + suffix;
  }
}

function bitsAt(start: usize, bit: u64, bitWidth: u64): u64 {
  const address = start + usize(bit >> 3);
  const shift = bit & 7;
  const bits = (load<u64>(address) >> shift) | ((u64(byteAt(address + 8)) << 1) << (63 - shift));
  return bitWidth === 64 ? bits : bits & ((u64(1) << bitWidth) - 1);
}

function nextVarint(): u64 {
  let value: u64 = 0;
  for (let shift: u64 = 0; shift < 70; shift += 7) {
    value |= u64(byteAt(position) & 0x7f) << shift;
    if (byteAt(position++) < 0x80) break;
  }
  return value;
}

function nextSigned(): u64 {
  const zigzag = nextVarint();
  return (zigzag >> 1) ^ (0 - (zigzag & 1));
}
