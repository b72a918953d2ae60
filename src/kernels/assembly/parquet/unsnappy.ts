import { byteAt, copyBytes } from '../bytes';

/** Restores Snappy's raw format. False unless the input is sound and makes exactly `outputLength` bytes. */
export function decompressSnappy(input: usize, length: usize, output: usize, outputLength: usize): bool {
  const end = input + length;
  const outputEnd = output + outputLength;
  let source = input;
  let target = output;
  // The length comes first, and is known already.
  while (source < end && byteAt(source++) >= 0x80);
  // A short piece may run past either end, into the padding. That ends the loop, and fails the last check.
  while (source < end && target < outputEnd) {
    const tag = usize(byteAt(source));
    const kind = tag & 3;
    let count = (tag >> 2) + 1;
    let distance: usize = 0;
    if (kind === 0) {
      source++;
      if (count <= 16) v128.store(target, v128.load(source));
      else {
        if (count > 60) {
          const lengthBytes = count - 60;
          count = (load<usize>(source) & (usize(-1) >> (32 - 8 * lengthBytes))) + 1;
          source += lengthBytes;
        }
        if (source > end || count > end - source || count > outputEnd - target) return false;
        copyBytes(source, count, target);
      }
      source += count;
      target += count;
      continue;
    }
    if (kind === 1) {
      count = ((tag >> 2) & 7) + 4;
      distance = ((tag >> 5) << 8) | byteAt(source + 1);
      source += 2;
    } else {
      distance = kind === 2 ? usize(load<u16>(source, 1)) : load<usize>(source, 1);
      source += 2 * kind - 1;
    }
    if (distance - 1 >= target - output) return false;
    if (count <= 8 && count <= distance) store<u64>(target, load<u64>(target - distance));
    else if (count <= 16 && count <= distance) v128.store(target, v128.load(target - distance));
    else if (count > outputEnd - target) return false;
    else repeatEarlier(target - distance, count, target);
    target += count;
  }
  return source === end && target === outputEnd;
}

/** The copy may overlap its source, which then repeats. */
function repeatEarlier(source: usize, count: usize, start: usize): void {
  let distance = start - source;
  let target = start;
  for (; distance < 16; distance <<= 1) {
    v128.store(target, v128.load(source));
    target += distance;
  }
  for (; target < start + count; target += 16) v128.store(target, v128.load(target - distance));
}
