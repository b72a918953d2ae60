import { byteAt, copyBytes } from '../bytes';

/** Restores Snappy's raw format. False unless the input is sound and makes exactly `outputLength` bytes. */
export function decompressSnappy(input: usize, length: usize, output: usize, outputLength: usize): bool {
  const end = input + length;
  const outputEnd = output + outputLength;
  let source = input;
  let target = output;
  // The length comes first, and is known already.
  while (source < end && byteAt(source++) >= 0x80);
  while (source < end) {
    const tag = usize(byteAt(source));
    const following = load<u32>(source, 1);
    const kind = tag & 3;
    let count = (tag >> 2) + 1;
    if (kind === 0) {
      source++;
      if (count > 60) {
        source += count - 60;
        count = usize(following & (u32(-1) >> u32(8 * (64 - count)))) + 1;
      }
      if (source > end || count > end - source || count > outputEnd - target) return false;
      target = copyBytes(source, count, target);
      source += count;
      continue;
    }
    const isShort = kind === 1;
    const farDistance = select<usize>(following & 0xffff, following, kind === 2);
    const distance = select<usize>(((tag >> 5) << 8) | (following & 0xff), farDistance, isShort);
    count = select<usize>(((tag >> 2) & 7) + 4, count, isShort);
    source += 1 + ((1 << kind) >> 1);
    if (distance - 1 >= target - output || count > outputEnd - target) return false;
    repeatEarlier(target - distance, count, target);
    target += count;
  }
  return source === end && target === outputEnd;
}

/** The copy may overlap its source, which then repeats. */
function repeatEarlier(source: usize, count: usize, start: usize): void {
  v128.store(start, v128.load(source));
  let distance = start - source;
  if (count <= min<usize>(distance, 16)) return;
  let target = start;
  for (; distance < 16; distance <<= 1) {
    v128.store(target, v128.load(source));
    target += distance;
  }
  for (; target < start + count; target += 16) v128.store(target, v128.load(target - distance));
}
