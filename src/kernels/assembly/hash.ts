/** 32 bytes of ones, then 32 of zeros: a window into it keeps the first bytes of four words. */
const PREFIX_MASKS = memory.data<i64>([-1, -1, -1, -1, 0, 0, 0, 0]);

export function hashWord(word: u64): u32 {
  return u32(mix(mix(word)));
}

/** Takes 32 bytes at a time, masking the last, so that strings of mixed lengths cost no mispredicted branch. */
export function hashBytes(start: usize, length: usize): u32 {
  let hash = u64(length);
  let address = start;
  for (; address + 32 < start + length; address += 32) hash = mixFourWords(hash, address, PREFIX_MASKS);
  return u32(mix(mixFourWords(hash, address, PREFIX_MASKS + 32 - (start + length - address))));
}

function mixFourWords(hash: u64, words: usize, masks: usize): u64 {
  const first = mix(mix(hash ^ (load<u64>(words) & load<u64>(masks))) ^ (load<u64>(words, 16) & load<u64>(masks, 16)));
  const second = mix(mix(load<u64>(words, 8) & load<u64>(masks, 8)) ^ (load<u64>(words, 24) & load<u64>(masks, 24)));
  return first + rotl<u64>(second, 17);
}

function mix(word: u64): u64 {
  return rotl<u64>(word * 0x9e3779b97f4a7c15, 32);
}
