import type { Field } from 'apache-arrow';
import type { Column } from '../../columns/column.ts';
import { preciseColumn } from '../../columns/precise-datetimes.ts';
import { byteLengthOf, type Spans } from '../../columns/spans.ts';
import { type Converter, utf8Converter } from '../../formats/text/converter.ts';
import { parseDays, parseSpans } from '../../formats/text/parse-spans.ts';
import { ENCODING_ADVICE } from '../../io/encoding.ts';
import { COMMA_MARK, DOT_MARK, NO_MARK, SPAN_BYTES } from '../../kernels/constants.ts';
import { fieldFromText, isPrecise, kindOf } from '../../schema/arrow-fields.ts';
import { isScalar } from '../../schema/pig-type.ts';
import type { ReportValue } from '../text/text-format.ts';
import { DECIMALS, isTime } from './inferred-kinds.ts';
import { type CellRules, problemOf, readCell } from './read-cell.ts';

export interface ColumnRules extends CellRules {
  readonly converter: Converter;
  readonly nullMarker: string | undefined;
  readonly isKnownUtf8: boolean;
  /** Whether the pattern reads 2026-03-04 otherwise than ISO 8601 does. */
  readonly overridesIso: boolean;
}

/** Kernels parse the plain spellings that mean the same here as in Pig, and `readCell` gets the rest. */
export function parseCells(spans: Spans, field: Field, rules: ColumnRules, report: ReportValue): Column {
  const { kind, converter, nullMarker, isKnownUtf8 } = rules;
  const { workspace, address, count } = spans;
  const isText = kind === 'chararray' || kind === 'bytearray';
  if (!isText) workspace.kernels.nullEmptySpans(address, count);
  if (isText || !isScalar(kindOf(field)) || converter !== utf8Converter) {
    const remedy = isKnownUtf8 ? '' : ', or utf-8 there to have such bytes replaced';
    const notUtf8 = { words: `is not UTF-8. ${ENCODING_ADVICE}${remedy}.`, stops: !isKnownUtf8 };
    return parseSpans(spans, field, {
      converter,
      report: (problem, index) => report(problem, index, problem === 'invalid-utf8' ? notUtf8 : undefined),
    });
  }
  const textAt = (index: number): string => {
    const [start, end] = workspace.int32s(address + SPAN_BYTES * index, 2);
    return workspace
      .buffer(start, end - start)
      .toString()
      .trim();
  };
  const parse = kind === 'date' ? parseDays : parseSpans;
  const column = parse(screened(spans, rules), isPrecise(field) ? fieldFromText('datetime') : field, {
    converter,
    readUnusual: (_bytes, _type, index) => readCell(textAt(index), rules),
    report(problem, index) {
      const text = textAt(index);
      if (text !== '' && text !== nullMarker) report(problem, index, problemOf(text, rules));
    },
  });
  return isPrecise(field) ? preciseColumn(column, field, nanosecondsIn(spans)) : column;
}

function nanosecondsIn({ workspace, address, count }: Spans): Int32Array {
  const nanoseconds = workspace.allocate(4 * count);
  workspace.kernels.parseNanoseconds(address, count, nanoseconds);
  return workspace.get(Int32Array, nanoseconds, count);
}

/** A copy in which each span that a kernel would misread is empty, which makes it unusual. */
function screened(spans: Spans, { kind, spelling, isInferred, overridesIso }: ColumnRules): Spans {
  const { workspace, count } = spans;
  const { kernels } = workspace;
  const address = workspace.allocateSpans(count);
  workspace.copy({ address: spans.address, length: count * SPAN_BYTES }, address);
  const empty = (indices: Iterable<number>): void => {
    const bounds = workspace.int32s(address, 2 * count);
    for (const index of indices) bounds[2 * index + 1] = bounds[2 * index];
  };
  if (isTime(kind)) {
    if (overridesIso) empty(new Uint8Array(count).keys());
    else if (isInferred) kernels.screenTimes(address, count, DECIMALS[kind]);
  } else if (kind !== 'boolean') {
    const mark =
      spelling.decimal === ',' ? COMMA_MARK : spelling.decimal || spelling.presumesPoint ? DOT_MARK : NO_MARK;
    const scratch = mark === COMMA_MARK ? workspace.allocate(byteLengthOf(spans)) : 0;
    if (isInferred || mark !== DOT_MARK) kernels.screenNumbers(address, count, mark, isInferred, scratch);
    if (isInferred && kind === 'double') {
      const doubtful = workspace.allocate(4 * count);
      empty(workspace.int32s(doubtful, kernels.listDoubtfulDoubles(address, count, doubtful)));
    }
  }
  return { workspace, address, count };
}
