// Keyed hashes, so that nobody can choose values that collide. A hash means nothing outside its thread.
import { HASH_KEY_BYTES } from '../constants';

/** 32 bytes of ones, then 32 of zeros: a window into it keeps the first bytes of a block. */
const PREFIX_MASKS = memory.data<i64>([-1, -1, -1, -1, 0, 0, 0, 0]);
const KEY = memory.data(HASH_KEY_BYTES, 16);

/** Where the host puts random bytes. */
export function hashKeyAddress(): usize {
  return KEY;
}

export function hashWord(word: u64): u32 {
  return u32(mix(mix(word ^ load<u64>(KEY))));
}

/** Takes 32 bytes at a time, masking the last, so that strings of mixed lengths cost no mispredicted branch. */
export function hashBytes(start: usize, length: usize): u32 {
  let hash = u64(length);
  let address = start;
  for (; address + 32 < start + length; address += 32) hash = mix(hash ^ hashBlock(address, PREFIX_MASKS));
  return u32(mix(mix(hash ^ hashBlock(address, PREFIX_MASKS + 32 - (start + length - address)))));
}

/** UMAC's NH: words plus the key's, multiplied in pairs and summed. Any two blocks agree for few of the keys. */
function hashBlock(block: usize, masks: usize): u64 {
  const left = i32x4.add(v128.and(v128.load(block), v128.load(masks)), v128.load(KEY));
  const right = i32x4.add(v128.and(v128.load(block, 16), v128.load(masks, 16)), v128.load(KEY, 16));
  const sums = i64x2.add(i64x2.extmul_low_i32x4_u(left, right), i64x2.extmul_high_i32x4_u(left, right));
  return u64(i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1));
}

function mix(word: u64): u64 {
  return rotl<u64>(word * 0x9e3779b97f4a7c15, 32);
}
