import { type Field, Schema } from 'apache-arrow';
import { fieldsOfTypes, requireColumns } from '../../formats/column-types.ts';
import { withDefaultZone } from '../../formats/text/default-zone.ts';
import { DecodedInput } from '../../io/decoded-input.ts';
import type { Input } from '../../io/input.ts';
import { StreamInput } from '../../io/stream-input.ts';
import { kindOf, nameOf, renamed, scalarField, withoutZone } from '../../schema/arrow-fields.ts';
import type { ReadRequest, Source, Split } from '../source.ts';
import { byteRanges } from '../text/byte-ranges.ts';
import type { LineBuffer } from '../text/line-buffer.ts';
import { readLines } from '../text/read-lines.ts';
import type { TextFormat } from '../text/text-format.ts';
import { lineScan } from './line-scan.ts';
import { LineTable } from './line-table.ts';
import type { LineSplitter, LogLayout, ParseValues } from './log-layout.ts';
import type { CommonLogOptions } from './log-options.ts';
import { valueParser } from './log-values.ts';
import { MultilineScan, skipContinuation } from './multiline-scan.ts';

const DEFAULT_WAIT_MS = 1000;

/** Reads any kind of log. */
export function logSource(layout: LogLayout, options: CommonLogOptions): Source {
  const { multiline, multilineWait = DEFAULT_WAIT_MS, timeZone } = options;
  const own = layout.columns.map(({ field }) => field);
  const target = multiline ? continuedColumn(layout) : -1;
  const fields = withTypes(target === own.length ? [...own, scalarField('chararray', 'continuation')] : own, options);
  const parsers = fields.map((_, position) => valueParser(layout.columns[position], options));

  /** A declared schema may have renamed the columns. */
  function parserFor({ schema }: ReadRequest): TextFormat['parse'] {
    const byName = new Map((schema?.fields ?? fields).map(({ name }, position) => [name, parsers[position]]));
    return (spans, field, report) =>
      withDefaultZone(timeZone, () => (byName.get(field.name) as ParseValues)(spans, field, report));
  }

  async function scannerFor(lines: LineBuffer, split: Split, splitter: LineSplitter): Promise<TextFormat['scan']> {
    if (multiline && isLive(split.input)) lines.waitAtMost(multilineWait);
    if (multiline && split.start > 0) await skipContinuation(lines, splitter);
    return (workspace, block, maxRows) => {
      const most = Math.min(maxRows, LineTable.mostLines(fields.length));
      const scan = multiline
        ? new MultilineScan(workspace, block, most, { layout, splitter, target })
        : lineScan(splitter.split(workspace, block, most), layout);
      splitter.pass?.(workspace, scan.lineCount);
      return scan;
    };
  }

  return {
    determineSchema: (_inputs, declared) =>
      new Schema(declared?.fields.length === fields.length ? asDeclared(fields, declared) : fields),
    fieldsToRead: () => ({ filters: true }),
    splits: byteRanges,
    splitsStream: () => !multiline && !layout.looksBack,
    read: (split, request, context) =>
      readLines(split, request, context, async (lines) => ({
        scan: await scannerFor(lines, split, await layout.open(split, request)),
        parse: parserFor(request),
      })),
  };
}

export function takesContinuation(field: Field): boolean {
  return /^(message|msg|continuation)$/i.test(field.name);
}

/** The position of the message, or else that of a new column. */
function continuedColumn({ columns, endsInText }: LogLayout): number {
  const named = columns.findIndex(({ field }) => takesContinuation(field));
  return named >= 0 ? named : columns.length - (endsInText ? 1 : 0);
}

function isLive(input: Input): boolean {
  return (input instanceof DecodedInput ? input.encoded : input) instanceof StreamInput;
}

function withTypes(fields: readonly Field[], { types }: CommonLogOptions): Field[] {
  const given = fieldsOfTypes(types);
  requireColumns(
    given,
    fields.map(({ name }) => name),
  );
  return fields.map((field) => withoutZone(given.get(field.name) ?? field));
}

/** Text is read straight as the type that is declared for it, so that a value that fails has its line. */
function asDeclared(fields: readonly Field[], declared: Schema): Field[] {
  return declared.fields.map((wanted, position) => {
    const takesType = kindOf(fields[position]) === 'chararray' && kindOf(wanted) !== 'bytearray';
    return renamed(takesType ? wanted : fields[position], nameOf(wanted), position);
  });
}
