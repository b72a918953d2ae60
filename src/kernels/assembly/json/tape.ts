// A tape has a token for each key and each value, in the order of the text. A token is three words: the start and the
// end of its text, without a string's quotes, and its size with its kind in the lowest bits. The size counts the
// tokens of all that a value contains, and its own. A token is known by its address, and 0 is an absent value.
import { JSON_NULL, TOKEN_BYTES, TOKEN_KIND_BITS } from '../../constants';

export const TOKEN: usize = TOKEN_BYTES;

export function setToken(token: usize, start: usize, end: usize, kind: i32, size: i32): void {
  store<usize>(token, start);
  store<usize>(token, end, 4);
  store<i32>(token, (size << TOKEN_KIND_BITS) | kind, 8);
}

export function startOf(token: usize): usize {
  return load<usize>(token);
}

export function endOf(token: usize): usize {
  return load<usize>(token, 4);
}

export function kindOf(token: usize): i32 {
  return select<i32>(JSON_NULL, load<i32>(token, 8) & ((1 << TOKEN_KIND_BITS) - 1), token === 0);
}

/** The token after a value and all that it contains. */
export function after(token: usize): usize {
  return token + (load<usize>(token, 8) >> TOKEN_KIND_BITS) * TOKEN;
}

/** `kinds` has a bit for each kind. */
export function isAmong(kinds: i32, kind: i32): bool {
  return ((kinds >> kind) & 1) !== 0;
}
