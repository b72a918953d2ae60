import type { Field } from 'apache-arrow';
import type { Value } from '../../columns/datum.ts';
import type { Spans } from '../../columns/spans.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { fitsDouble, NOT_FINITE, readWholeNumber } from '../../formats/text/exact-numbers.ts';
import { describeParseFailure, parseSpans } from '../../formats/text/parse-spans.ts';
import { readValue } from '../../formats/text/read-value.ts';
import { ENCODING_ADVICE } from '../../io/encoding.ts';
import {
  JSON_BOOLEAN,
  JSON_DECIMAL,
  JSON_ESCAPED,
  JSON_INTEGER,
  JSON_NULL,
  JSON_STRING,
} from '../../kernels/constants.ts';
import { isNumeric, type ScalarKind } from '../../schema/pig-type.ts';
import { type ColumnReader, misfitReporter, type Rules } from './rules.ts';
import { kinds, type Tokens, viewOf } from './tape.ts';

const NUMBERS = kinds(JSON_INTEGER, JSON_DECIMAL);
const STRINGS = kinds(JSON_STRING, JSON_ESCAPED);

export function scalarReader(field: Field, kind: ScalarKind, rules: Rules): ColumnReader {
  const accepted = acceptedKinds(kind, rules);
  const notUtf8 = rules.isPig ? undefined : `is not UTF-8. ${ENCODING_ADVICE}.`;
  const readUnusual = (bytes: Buffer): Value => readText(bytes.toString(), kind, rules);
  return (values, report) =>
    values.tape.workspace.scoped(() => {
      const misfit = misfitReporter(values, field, rules, report);
      const { spans, odd } = spansOf(values, accepted);
      for (const index of odd)
        if (!(kind === 'float' || kind === 'double') || !takeNotFinite(values, spans, index)) misfit(index);
      if (kind === 'double' && rules.isInferred) findInexact(spans).forEach(misfit);
      return parseSpans(spans, field, {
        converter: utf8Converter,
        readUnusual,
        report(problem, index) {
          if (problem === 'failed-cast') misfit(index);
          else report(problem, index, () => describeParseFailure(spans, index, rules.path, field, notUtf8));
        },
      });
    });
}

/** Text holds what is not a string as its JSON. */
function acceptedKinds(kind: ScalarKind, { isPig, isInferred }: Rules): number {
  if (kind === 'chararray' || kind === 'bytearray') return ~kinds(JSON_NULL);
  const takesStrings = !isInferred && (!isPig || kind === 'datetime' || kind.startsWith('big'));
  return (isNumeric(kind) ? NUMBERS : kind === 'boolean' ? kinds(JSON_BOOLEAN) : 0) | (takesStrings ? STRINGS : 0);
}

function readText(text: string, kind: ScalarKind, { isPig, isInferred }: Rules): Value {
  const isWhole = kind === 'int' || kind === 'long' || kind === 'biginteger';
  return isWhole && (isInferred || !isPig) ? readWholeNumber(text, kind) : readValue(text, kind);
}

/** The texts of the values of some kinds, and the indices of the others that are not null. */
function spansOf({ tape, address: tokens, count }: Tokens, accepted: number): { spans: Spans; odd: Int32Array } {
  const { workspace } = tape;
  const address = workspace.allocateSpans(count);
  const odd = workspace.allocate(4 * count);
  const scratch = workspace.allocate(tape.textBytes);
  const oddCount = workspace.kernels.spansOfTokens(tokens, count, accepted, scratch, address, odd);
  return { spans: { workspace, address, count }, odd: workspace.int32s(odd, oddCount) };
}

function takeNotFinite(values: Tokens, { workspace, address }: Spans, index: number): boolean {
  const { tape } = values;
  const token = viewOf(values)[index];
  const isTaken = tape.kindOf(token) === JSON_STRING && NOT_FINITE.test(tape.stringOf(token));
  if (isTaken) workspace.int32s(address, 2 * values.count).set([tape.startOf(token), tape.endOf(token)], 2 * index);
  return isTaken;
}

/** The indices of the numbers that a double would round. */
function findInexact({ workspace, address, count }: Spans): Int32Array {
  const doubtful = workspace.allocate(4 * count);
  const doubtfulCount = workspace.kernels.listDoubtfulDoubles(address, count, doubtful);
  const textAt = (index: number): string => Buffer.from(workspace.spanAt(address, index)).toString('latin1');
  return workspace.int32s(doubtful, doubtfulCount).filter((index) => !fitsDouble(textAt(index)));
}
