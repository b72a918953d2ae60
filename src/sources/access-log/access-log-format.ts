import { excerpt } from '../../errors/quote.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { parseLogTimes, parseSpans } from '../../formats/text/parse-spans.ts';
import { LINE_BAD, LINE_BLANK, LINE_PARSED, LOG_FIELD_COUNT, SPAN_BYTES } from '../../kernels/constants.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { withoutLineEnd } from '../text/line-buffer.ts';
import type { Flaw, Scan, TextFormat } from '../text/text-format.ts';

/** The two differ only in that `combined` insists on a referrer and an agent. */
export type AccessLogName = 'combined' | 'common';

export function accessLogFormat(name: AccessLogName): TextFormat {
  return {
    scan(workspace, { start, stop }, maxRows): Scan {
      const table = workspace.allocateSpans(LOG_FIELD_COUNT * maxRows);
      const lineStarts = workspace.allocate(4 * (maxRows + 1));
      const outcomes = workspace.allocate(maxRows);
      const count = workspace.kernels.scanAccessLog(
        start,
        stop,
        name === 'combined',
        maxRows,
        table,
        lineStarts,
        outcomes,
        workspace.allocate(stop - start),
      );
      const lineAt = (row: number): Uint8Array => {
        const [lineStart, lineEnd] = workspace.int32s(lineStarts + 4 * row, 2);
        return withoutLineEnd(workspace.bytes(lineStart, lineEnd - lineStart));
      };
      return {
        rowCount: count,
        lineCount: count,
        end: workspace.int32s(lineStarts, count + 1)[count],
        flaws: findFlaws(workspace.bytes(outcomes, count), name, lineAt),
        linesBefore: (row) => row,
        locate(position, selection) {
          const column = table + position * maxRows * SPAN_BYTES;
          if (!selection.rows) return { workspace, address: column, count: selection.count };
          const address = workspace.allocateSpans(selection.count);
          workspace.kernels.selectSpans(column, selection.address, selection.count, address);
          return { workspace, address, count: selection.count };
        },
      };
    },
    parse: (spans, field, report) =>
      kindOf(field) === 'datetime'
        ? parseLogTimes(spans, field, report)
        : parseSpans(spans, field, { converter: utf8Converter, report }),
  };
}

function findFlaws(outcomes: Uint8Array, name: AccessLogName, lineAt: (row: number) => Uint8Array): Flaw[] {
  const flaws: Flaw[] = [];
  for (let row = 0; row < outcomes.length; row++) {
    if (outcomes[row] !== LINE_PARSED) flaws.push(flawOf(row, outcomes[row], name, lineAt));
  }
  return flaws;
}

function flawOf(row: number, outcome: number, name: AccessLogName, lineAt: (row: number) => Uint8Array): Flaw {
  if (outcome === LINE_BLANK) return { row, isDropped: true };
  if (outcome === LINE_BAD) {
    const describe = (): string => `not a line of a ${name} log: ${excerpt(lineAt(row))}`;
    return { row, isDropped: true, warning: { kind: 'bad-record', describe } };
  }
  const describe = (): string => `the line goes on after the fields of a ${name} log`;
  return { row, isDropped: false, warning: { kind: 'extra-fields', describe } };
}
