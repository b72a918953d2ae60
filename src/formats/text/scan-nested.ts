// Pig's reading of bracketed text, which follows the schema and skips whatever stands between the marks that it
// expects. So the depth of this recursion is that of the schema, whatever the text.
import {
  CLOSE_BAG,
  CLOSE_MAP,
  CLOSE_TUPLE,
  COMMA,
  HASH,
  type NestedCursor,
  OPEN_BAG,
  OPEN_MAP,
  OPEN_TUPLE,
} from './nested-cursor.ts';
import type { NestedLayout } from './nested-layout.ts';

/** Adds the next tuple, bag or map to the layout. If the text is malformed, it gives false and may leave parts behind. */
export function scanNested(cursor: NestedCursor, layout: NestedLayout): boolean {
  const isWhole = scanContents(cursor, layout);
  if (isWhole) layout.close(cursor.row);
  return isWhole;
}

function scanContents(cursor: NestedCursor, { shape, children }: NestedLayout): boolean {
  if (shape === 'bag') return cursor.seekPast(OPEN_BAG) && scanTuples(cursor, children[0]);
  if (shape === 'map') return cursor.seekPast(OPEN_MAP) && scanEntries(cursor, children[0]);
  if (!cursor.seekPast(OPEN_TUPLE)) return false;
  return shape === 'tuple' ? scanMembers(cursor, children) : scanUntypedMembers(cursor, children[0]);
}

/** A simple member runs to the next comma, and the last to the next parenthesis, whatever brackets it opens. */
function scanMembers(cursor: NestedCursor, members: readonly NestedLayout[]): boolean {
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    const start = cursor.position;
    if (member.shape !== 'simple' && !scanNested(cursor, member)) return false;
    if (!cursor.seekPast(index === members.length - 1 ? CLOSE_TUPLE : COMMA)) return false;
    if (member.shape === 'simple') member.addSimple(start, cursor.position - 1, cursor.row);
  }
  return true;
}

function scanUntypedMembers(cursor: NestedCursor, members: NestedLayout): boolean {
  do {
    const start = cursor.position;
    if (!cursor.seekOutsideBrackets(CLOSE_TUPLE)) return false;
    members.addSimple(start, cursor.position, cursor.row);
  } while (cursor.takes(COMMA));
  return cursor.takes(CLOSE_TUPLE);
}

function scanTuples(cursor: NestedCursor, tuples: NestedLayout): boolean {
  do {
    if (!cursor.skipTo(OPEN_TUPLE, CLOSE_BAG)) return false;
    if (cursor.isAt(OPEN_TUPLE) && !scanNested(cursor, tuples)) return false;
    if (!cursor.skipTo(COMMA, CLOSE_BAG)) return false;
  } while (cursor.takes(COMMA));
  return cursor.takes(CLOSE_BAG);
}

function scanEntries(cursor: NestedCursor, entries: NestedLayout): boolean {
  if (cursor.takes(CLOSE_MAP)) return true;
  const [keys, values] = entries.children;
  const { end, row } = cursor;
  do {
    const keyStart = cursor.position;
    if (cursor.isAt(HASH) || !cursor.seekPast(HASH)) return false;
    const valueStart = cursor.position;
    if (!cursor.seekOutsideBrackets(CLOSE_MAP)) return false;
    keys.addSimple(keyStart, valueStart - 1, row);
    if (cursor.position === valueStart) {
      values.addNull();
    } else if (values.shape === 'simple') {
      values.addSimple(valueStart, cursor.position, row);
    } else {
      cursor.end = cursor.position;
      cursor.position = valueStart;
      if (!scanNested(cursor, values)) return false;
      cursor.position = cursor.end;
      cursor.end = end;
    }
    entries.close(row);
  } while (cursor.takes(COMMA));
  return cursor.takes(CLOSE_MAP);
}
