import { CARRIAGE_RETURN, copyBytes, findAny, findByte, LINE_FEED, QUOTE, writeByte } from '../bytes';
import { setSpan, spanEnd, spanStart } from '../spans';

/**
 * Rewrites in `scratch` the spans that RFC 4180 wants quoted. Empty ones are quoted too, to tell them from nulls.
 * For a delimiter of several bytes, its first is enough: quoting too much does no harm.
 */
export function quoteSpans(spans: usize, count: i32, delimiter: u8, scratch: usize): void {
  let target = scratch;
  for (let index = 0; index < count; index++) {
    const start = spanStart(spans, index);
    const end = spanEnd(spans, index);
    if (start === 0 || (start < end && isHarmless(start, end, delimiter))) continue;
    const opening = target;
    target = writeByte(target, QUOTE);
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
  return findAny(start, end, delimiter, LINE_FEED, CARRIAGE_RETURN) === end && findByte(start, end, QUOTE) === end;
}
