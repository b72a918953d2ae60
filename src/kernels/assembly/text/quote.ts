import {
  byteAt,
  CARRIAGE_RETURN,
  copyBytes,
  findAny,
  findByte,
  isPadding,
  LINE_FEED,
  MINUS,
  PLUS,
  QUOTE,
  SPACE,
  sameBytes,
  TAB,
  writeByte,
} from '../bytes';
import { setSpan, spanEnd, spanStart } from '../spans';

const APOSTROPHE: u8 = 0x27;
const EQUALS: u8 = 0x3d;
const AT: u8 = 0x40;

/**
 * Rewrites in `scratch` the spans that RFC 4180 wants quoted, and those that a reader would trim or take for a null.
 * For a delimiter of several bytes, its first is enough: quoting too much does no harm.
 */
export function quoteSpans(
  spans: usize,
  count: i32,
  delimiter: u8,
  nullMarker: usize,
  markerLength: usize,
  isForSpreadsheet: bool,
  scratch: usize,
): void {
  let target = scratch;
  for (let index = 0; index < count; index++) {
    const start = spanStart(spans, index);
    const end = spanEnd(spans, index);
    if (start === 0) {
      if (markerLength > 0) setSpan(spans, index, nullMarker, nullMarker + markerLength);
      continue;
    }
    const looksNull = start === end || (end - start === markerLength && sameBytes(start, nullMarker, markerLength));
    if (!isForSpreadsheet && !looksNull && isHarmless(start, end, delimiter)) continue;
    const opening = target;
    target = writeByte(target, QUOTE);
    if (isForSpreadsheet && startsLikeFormula(start, end)) target = writeByte(target, APOSTROPHE);
    // Each piece runs to a quote or the end, and a quote follows either.
    for (let source = start; source <= end; ) {
      const quote = findByte(source, end, QUOTE);
      target = writeByte(copyBytes(source, min(quote + 1, end) - source, target), QUOTE);
      source = quote + 1;
    }
    setSpan(spans, index, opening, target);
  }
}

function isHarmless(start: usize, end: usize, delimiter: u8): bool {
  if (isPadding(byteAt(start)) || isPadding(byteAt(end - 1))) return false;
  return findAny(start, end, delimiter, LINE_FEED, CARRIAGE_RETURN) === end && findByte(start, end, QUOTE) === end;
}

/** A spreadsheet may pass over spaces, and takes the full-width forms of the signs for the signs. */
function startsLikeFormula(start: usize, end: usize): bool {
  let address = start;
  while (address < end && byteAt(address) === SPACE) address++;
  if (address === end) return false;
  // U+FF01 to U+FF3F are EF BC 81 to EF BC BF, in the order of ASCII from "!" on.
  const isFullWidth = end - address >= 3 && load<u16>(address) === 0xbcef;
  const first = isFullWidth ? byteAt(address + 2) - 0x60 : byteAt(address);
  const isSign = first === EQUALS || first === PLUS || first === MINUS || first === AT;
  return isSign || first === TAB || first === LINE_FEED || first === CARRIAGE_RETURN;
}
