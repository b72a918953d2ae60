import type { Field } from 'apache-arrow';
import type { Spans } from '../../columns/spans.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { fitsDouble, kindOfNumber } from '../../formats/text/exact-numbers.ts';
import { parseSpans } from '../../formats/text/parse-spans.ts';
import { readDatetime } from '../../formats/text/read-datetime.ts';
import type { Input } from '../../io/input.ts';
import { takeSample } from '../../io/sample.ts';
import { kindOf, scalarField } from '../../schema/arrow-fields.ts';
import { onlyNullsField } from '../../schema/only-nulls.ts';
import type { ScalarKind } from '../../schema/pig-type.ts';
import { sampleBytesOf } from '../text/inference.ts';
import type { ParseValues } from './log-layout.ts';
import { parseAnyTimes } from './log-times.ts';
import { logfmtSplitter } from './logfmt-splitter.ts';
import { sampleLines } from './sample-lines.ts';

const MOST_SAMPLE_LINES = 100_000;
/** As the kernel reads a line that it has accepted. */
const PAIR = /([^\0- ="]+)(?:=(?:"([^"\\]*(?:\\.[^"\\]*)*)"|([^ \t]*)))?/gs;

/** The first that holds all of a key's values, and changes none, is its type. So `007` and `42e3` are text. */
const HOLDS = new Map<string, (text: string) => boolean>([
  ['boolean', (text) => /^(true|false)$/i.test(text)],
  ['long', (text) => /^(0|-?[1-9]\d*)$/.test(text) && (text.length < 19 || kindOfNumber(text) === 'long')],
  [
    'double',
    (text) =>
      /^-?(0|[1-9]\d*)(\.\d+([eE][+-]?\d+)?|[eE][+-]\d+)?$/.test(text) && (text.length < 16 || fitsDouble(text)),
  ],
  ['datetime', (text) => /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/.test(text) && readDatetime(text) !== null],
]);

/** The keys of the first lines, in the order in which they appear. */
export async function inferFields(inputs: readonly Input[], needsPairFirst: boolean): Promise<Field[]> {
  const splitter = logfmtSplitter([], needsPairFirst);
  const recordsIn = (bytes: Buffer, isWhole: boolean): readonly string[] => {
    const end = isWhole ? bytes.length : Math.max(bytes.lastIndexOf('\n'), bytes.lastIndexOf('\r'), 0);
    return sampleLines(Buffer.from(new TextDecoder().decode(bytes.subarray(0, end))), splitter, MOST_SAMPLE_LINES)
      .records;
  };
  // The types that are still possible; undefined until there has been a value.
  const candidates = new Map<string, string[] | undefined>();
  for (const input of inputs) {
    const { bytes, isWhole } = await takeSample(
      input,
      (start) => recordsIn(start, false).length > 0,
      sampleBytesOf(inputs),
    );
    for (const line of recordsIn(bytes, isWhole)) {
      for (const [, key, quoted, bare = 'true'] of line.trimEnd().matchAll(PAIR)) {
        const isNull = quoted === undefined && (bare === '' || bare === 'null');
        const kinds = candidates.get(key);
        candidates.set(
          key,
          isNull ? kinds : (kinds ?? [...HOLDS.keys()]).filter((kind) => HOLDS.get(kind)?.(quoted ?? bare)),
        );
      }
    }
  }
  return [...candidates].map(([key, kinds]) =>
    kinds ? scalarField((kinds[0] ?? 'chararray') as ScalarKind, key) : onlyNullsField(key),
  );
}

/** The user asked for none of the types, so a value that its type would change stops the run. */
export const parseInferred: ParseValues = (spans, field, report) => {
  const kind = kindOf(field);
  const holds = HOLDS.get(kind);
  if (!holds) return parseSpans(spans, field, { converter: utf8Converter, report });
  const words = `is not a ${kind}, as the first lines made the column. Give it another type in the "types" option.`;
  const misfits = new Set<number>();
  const note = (_kind: unknown, index: number): void => void misfits.add(index);
  if (kind === 'long' || kind === 'double') {
    for (const index of unusualNumbers(spans, kind === 'double')) {
      if (!holds(Buffer.from(spans.workspace.spanAt(spans.address, index)).toString())) misfits.add(index);
    }
  }
  const column =
    kind === 'datetime'
      ? parseAnyTimes(spans, field, note)
      : parseSpans(spans, field, { converter: utf8Converter, report: note });
  for (const index of Int32Array.from(misfits).sort()) report('failed-cast', index, { words, stops: true });
  return column;
};

/** Those that are not a few plain digits, perhaps with a point among them. */
function unusualNumbers({ workspace, address, count }: Spans, takesPoint: boolean): number[] {
  const memory = workspace.bytes(0, workspace.allocate(0));
  const bounds = workspace.int32s(address, 2 * count);
  const isDigit = (at: number): boolean => memory[at] >= 0x30 && memory[at] <= 0x39;
  const unusual: number[] = [];
  for (let index = 0; index < count; index++) {
    const start = bounds[2 * index];
    const end = bounds[2 * index + 1];
    if (start === 0) continue;
    let at = start;
    while (at < end && (isDigit(at) || (takesPoint && memory[at] === 0x2e && at > start && at + 1 < end))) at++;
    const hasLeadingZero = memory[start] === 0x30 && end > start + 1 && isDigit(start + 1);
    if (at < end || end - start > 15 || hasLeadingZero) unusual.push(index);
  }
  return unusual;
}
