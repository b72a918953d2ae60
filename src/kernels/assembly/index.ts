export { combineBits, countBits, listBits } from './bitmaps';
export { calculate } from './compute/calculate';
export { parseClockTimes, printClockTimes } from './compute/clock-times';
export { compare } from './compute/compare';
export { convert } from './compute/convert';
export { parseDecimals, printDecimals } from './compute/decimals';
export { numberKeys, reduceByGroup } from './compute/groups';
export { joinTimes, splitTimes } from './compute/times';
export { parseUuids, printUuids } from './compute/uuids';
export { hashBytes, hashKeyAddress } from './hash';
export { keepKinds, listValues, selectTokens } from './json/elements';
export { escapeJsonSpans, measureJsonEscapes } from './json/escape';
export { listDoubtfulDoubles } from './json/exact-doubles';
export { writeForms } from './json/forms';
export { tokenizeLines } from './json/lines';
export { findMembers, indexNames } from './json/members';
export { joinJsonElements, joinJsonMembers } from './json/print';
export { regroupValues } from './json/regroup-values';
export { spansOfTokens } from './json/texts';
export { tokenizeJson } from './json/tokenize';
export { scanAccessLog } from './logs/scan-access-log';
export { scanFormatted } from './logs/scan-formatted';
export { scanLogfmt } from './logs/scan-logfmt';
export { scanSyslog } from './logs/scan-syslog';
export { lastSyslogDay } from './logs/syslog-time';
export { countDeltas, joinPrefixes, measurePrefixed, unpackDeltas } from './parquet/deltas';
export { encodeWithDictionary, expandIndices, rehashDictionary } from './parquet/dictionary';
export { findExtremes } from './parquet/extremes';
export { packIndices } from './parquet/pack-indices';
export { dropNulls, plainBytes } from './parquet/plain';
export {
  bitsOfLevels,
  joinStreams,
  lookUpBytes,
  lookUpFixed,
  readPlainBytes,
  spreadFixed,
  spreadOffsets,
} from './parquet/read-values';
export { defineSlots, repeatSlots, startSlots } from './parquet/shred';
export { compressSnappy } from './parquet/snappy';
export { narrowDecimals, timesOfInt96, widenDecimals } from './parquet/stored-numbers';
export { countLevels, startPacked, startRuns, unpackIndices, unpackLevels } from './parquet/unpack-runs';
export { decompressSnappy } from './parquet/unsnappy';
export { areClustered, clearLinks, numberGroups, selectInput } from './records/groups';
export { chainRecords, keepUnmatched, pairMatches } from './records/matches';
export { mergeRuns } from './records/merge';
export { packRecords } from './records/pack';
export {
  compareKeys,
  gatherRecords,
  listRecords,
  numberRecords,
  replaceByLinks,
  spansOfKeys,
} from './records/record';
export { divideSums, findLeast, reduceIntoRecords, sumLists } from './records/reduce';
export { listEntries, makeEntries, sortRanges } from './records/sort';
export { findRecords, measureSlots, moveRecords, rehashRecords } from './records/table';
export { listElements, pointAtValues, unpackBooleans, unpackFixed, unpackSpans } from './records/unpack';
export { pointAtKeys, unpackKeyIntegers, unpackKeySpans } from './records/unpack-keys';
export {
  gatherSpans,
  measureSpans,
  selectSpans,
  spansOfOffsets,
  spansOfValues,
  validityOfSpans,
  warmSpans,
} from './spans';
export { takeBits, takeValues } from './take';
export {
  nullEmptySpans,
  nullSpansEqualTo,
  parseNanoseconds,
  screenNumbers,
  screenTimes,
  trimSpans,
} from './text/clean-spans';
export { mayHavePadding } from './text/find-padding';
export { joinFields, joinLists } from './text/join';
export { countLineEnds } from './text/lines';
export {
  commonWidth,
  findIrregularRows,
  locateAllFields,
  locateByStride,
  locateField,
  unquoteSpans,
} from './text/locate-fields';
export { parseBooleans, parseFractions, parseIntegers, parseIsoTimes, parseLogTimes } from './text/parse-column';
export { parseShortDecimals, parseShortIntegers } from './text/parse-short';
export { computePowers } from './text/powers-of-ten';
export { printBooleans, printNumbers, printTimes } from './text/print-column';
export { printShortDoubles, printShortIntegers } from './text/print-short';
export { quoteSpans } from './text/quote';
export { regroupFields } from './text/regroup-fields';
export { scanPlain } from './text/scan-plain';
export { scanQuoted } from './text/scan-quoted';
export { countUnits, startOnCharacters } from './text/utf8';

export function firstFreeAddress(): usize {
  return __heap_base;
}
