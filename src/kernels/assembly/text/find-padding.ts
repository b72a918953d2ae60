import { byteAt, equalTo, SPACE, TAB } from '../bytes';

/** False only if no field of some lines starts or ends with a space or a tab, so that none need be trimmed. */
export function mayHavePadding(start: usize, end: usize, delimiter: u8): bool {
  const mayTabsPad = i8x16.splat(delimiter === TAB ? 0 : -1);
  for (let address = start; address < end; address += 32) {
    const tabs = v128.or(equalTo(v128.load(address), TAB), equalTo(v128.load(address, 16), TAB));
    const spaces = v128.or(spacesAtEdges(address, delimiter), spacesAtEdges(address + 16, delimiter));
    if (v128.any_true(v128.or(spaces, v128.and(tabs, mayTabsPad)))) return true;
  }
  return byteAt(start) === SPACE;
}

/** Any control character is taken for a line end. */
function spacesAtEdges(address: usize, delimiter: u8): v128 {
  const before = v128.load(address - 1);
  const after = v128.load(address, 1);
  const atLineEnd = i8x16.le_u(i8x16.min_u(before, after), i8x16.splat(i8(SPACE - 1)));
  const atDelimiter = v128.or(equalTo(before, delimiter), equalTo(after, delimiter));
  return v128.and(equalTo(v128.load(address), SPACE), v128.or(atLineEnd, atDelimiter));
}
