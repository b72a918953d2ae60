import { isUtf8 } from 'node:buffer';
import { printable } from '../../errors/quote.ts';
import { LINE_BAD, LINE_BLANK, LINE_PARSED } from '../../kernels/constants.ts';
import type { Workspace } from '../../kernels/workspace.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import type { Block } from '../text/line-buffer.ts';
import { LineCursor } from '../text/line-cursor.ts';
import { LineTable, type ScanArguments } from './line-table.ts';
import type { LogLayout } from './log-layout.ts';
import { refuseFormat } from './refuse-format.ts';

const LEADING_FLAGS = /^\(\?([imsuv]+)\)/;

/** A regular expression as text, with its flags in front as other languages write them. */
export function textOfRegExp({ source, flags }: RegExp): string {
  const kept = flags.replace(/[dgy]/g, '');
  return kept ? `(?${kept})${source}` : source;
}

/** A column for each named group. The match may be anywhere in a line. */
export function regexLayout(text: string): LogLayout {
  const pattern = compile(text);
  const names = Object.keys(new RegExp(`|${pattern.source}`, pattern.flags).exec('')?.groups ?? {});
  if (names.length === 0) refuseFormat('it has no named group, such as (?<level>\\w+).');
  return {
    description: 'the pattern',
    columns: names.map((name) => ({ field: scalarField('chararray', name) })),
    endsInText: /\(\?<[^>]+>(\.|\[\\s\\S\]|\[\^\])[*+]\??\)\$?$/.test(pattern.source),
    open: () => ({
      split: (workspace, block, maxLines) =>
        new LineTable(workspace, block, { width: names.length, maxLines }, (...table) =>
          matchLines(workspace, block, table, pattern, names),
        ),
    }),
  };
}

function compile(text: string): RegExp {
  const source = text.replace(LEADING_FLAGS, '').replace(/\\.|\(\?P</gs, (part) => (part === '(?P<' ? '(?<' : part));
  try {
    // A dot then also takes U+2028, which ends no line here.
    return new RegExp(source, `s${LEADING_FLAGS.exec(text)?.[1].replace('s', '') ?? ''}`);
  } catch (error) {
    return refuseFormat(`${printable((error as Error).message.replace(/^.*: /s, ''))}.`);
  }
}

function matchLines(
  workspace: Workspace,
  block: Block,
  table: ScanArguments,
  pattern: RegExp,
  names: string[],
): number {
  const [, stop, maxLines, spansAt, lineStartsAt, outcomesAt] = table;
  const spans = workspace.int32s(spansAt, 2 * names.length * maxLines);
  const lineStarts = workspace.int32s(lineStartsAt, maxLines + 1);
  const outcomes = workspace.bytes(outcomesAt, maxLines);
  const line = new LineCursor(workspace, block);
  let count = 0;
  for (; count < maxLines && line.advance(stop); count++) {
    const text = decode(line);
    const groups = text.trim() === '' ? null : pattern.exec(text)?.groups;
    lineStarts[count] = line.start;
    outcomes[count] = groups ? LINE_PARSED : groups === null ? LINE_BLANK : LINE_BAD;
    if (!groups) continue;
    const isByteWise = text.length === line.end - line.start;
    for (let position = 0; position < names.length; position++) {
      const at = 2 * (position * maxLines + count);
      const value: string | undefined = groups[names[position]];
      // Wherever the same text is first in the line will do, which saves asking where the group matched.
      const offset = value === undefined ? 0 : text.indexOf(value);
      spans[at] =
        value === undefined ? 0 : line.start + (isByteWise ? offset : Buffer.byteLength(text.slice(0, offset)));
      spans[at + 1] =
        value === undefined
          ? 0
          : Math.min(line.end, spans[at] + (isByteWise ? value.length : Buffer.byteLength(value)));
    }
  }
  lineStarts[count] = line.next;
  return count;
}

/** What is not UTF-8 gets a character for each byte, so that its fields can be found and then warned of. */
function decode(line: LineCursor): string {
  const text = line.memory.toString('utf8', line.start, line.end);
  return text.includes('\ufffd') && !isUtf8(line.bytes) ? line.bytes.toString('latin1') : text;
}
