import { byteAt } from '../bytes';

/** Whether no string of a column starts within a character. The last of `offsets` must be `length`. */
export function startOnCharacters(offsets: usize, bytes: usize, length: usize): bool {
  let isWithin = 0;
  for (let offset = offsets; load<usize>(offset) < length; offset += 4)
    isWithin |= i32((byteAt(bytes + load<usize>(offset)) & 0xc0) === 0x80);
  return isWithin === 0;
}
