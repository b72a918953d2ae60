import { excerpt } from '../../errors/quote.ts';
import type { Converter } from '../../formats/text/converter.ts';
import { parseSpans } from '../../formats/text/parse-spans.ts';
import { LENIENT_QUOTING, STRICT_QUOTING } from '../../kernels/constants.ts';
import { DelimitedScan } from '../text/delimited-scan.ts';
import type { Flaw, Scan, TextFormat } from '../text/text-format.ts';
import type { Layout } from './header.ts';

const SPACE = 0x20;

export function csvFormat(delimiter: Buffer, converter: Converter, { width, positions }: Layout): TextFormat {
  // Much tab-separated text is written with no quoting at all.
  const quoting = delimiter.toString() === '\t' ? LENIENT_QUOTING : STRICT_QUOTING;
  return {
    scan(workspace, block, maxRows): Scan {
      const scan = new DelimitedScan(workspace, block, maxRows, { delimiter, quoting });
      return {
        rowCount: scan.rowCount,
        lineCount: scan.lineCount,
        end: scan.end,
        flaws: Array.from(scan.rowsNotOfWidth(width), (row) => flawOf(scan, row, width, delimiter)),
        linesBefore: (row) => scan.linesBefore(row),
        locate: (position, selection) => scan.locate(positions[position], selection),
      };
    },
    parse: (spans, field, report) => parseSpans(spans, field, { converter, report }),
  };
}

function flawOf(scan: DelimitedScan, row: number, expected: number, delimiter: Buffer): Flaw {
  const width = scan.widthOf(row);
  if (scan.textOf(row).every((byte) => byte === SPACE)) return { row, isDropped: true };
  // Delimiters at the end of a row add nothing that could be lost.
  if (width > expected && scan.textOf(row, expected).length === (width - expected - 1) * delimiter.length) {
    return { row, isDropped: false };
  }
  const isShort = width > 0 && width < expected;
  const problem =
    width === 0 ? 'broken quoting' : `${width} field${width === 1 ? '' : 's'} where ${expected} are expected`;
  const describe = (): string => `${problem}: ${excerpt(scan.textOf(row))}`;
  return { row, isDropped: !isShort, warning: { kind: isShort ? 'missing-fields' : 'bad-record', describe } };
}
