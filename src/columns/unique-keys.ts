import type { Field } from 'apache-arrow';
import { type Column, offsetsOf } from './column.ts';
import { fromValues, toValues } from './values.ts';

/** Up to this many keys, comparing every pair is cheaper than a set of strings. */
const FEW_KEYS = 24;

/** Maps in which, of the entries that share a key, only the last is left. */
export function withUniqueKeys(maps: Column, field: Field): Column {
  const offsets = offsetsOf(maps);
  const [keys] = maps.children[0].children;
  for (let row = 0; row < maps.length; row++) {
    const repeats = offsets[row + 1] - offsets[row] <= FEW_KEYS ? hasEqualPair : hasRepeatedText;
    if (repeats(keys.values, offsetsOf(keys), offsets[row], offsets[row + 1])) {
      return fromValues(toValues(maps, field), field);
    }
  }
  return maps;
}

function hasEqualPair(bytes: Uint8Array, offsets: Int32Array, start: number, end: number): boolean {
  for (let later = start + 1; later < end; later++) {
    const length = offsets[later + 1] - offsets[later];
    for (let earlier = start; earlier < later; earlier++) {
      if (offsets[earlier + 1] - offsets[earlier] !== length) continue;
      let same = 0;
      while (same < length && bytes[offsets[earlier] + same] === bytes[offsets[later] + same]) same++;
      if (same === length) return true;
    }
  }
  return false;
}

function hasRepeatedText(bytes: Uint8Array, offsets: Int32Array, start: number, end: number): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const texts = new Set<string>();
  for (let key = start; key < end; key++) texts.add(buffer.toString('latin1', offsets[key], offsets[key + 1]));
  return texts.size < end - start;
}
