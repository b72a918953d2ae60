import { type Field, Schema } from 'apache-arrow';
import { excerpt } from '../../errors/quote.ts';
import type { JsonReading } from '../../formats/json/options.ts';
import type { Input } from '../../io/input.ts';
import { EVERY_STRANGER, NO_STRANGERS, ONLY_STRANGERS } from '../../kernels/constants.ts';
import type { ReadContext, ReadRequest, RequestedField } from '../source.ts';
import { Contradiction } from '../text/contradiction.ts';
import type { LineBuffer } from '../text/line-buffer.ts';
import type { ColumnFormat, Flaw } from '../text/text-format.ts';
import { columnReader } from './column-reader.ts';
import { inferredNames } from './json-schema.ts';
import { MemberFinder } from './member-finder.ts';
import { type Cutter, Records } from './records.ts';
import { type ColumnReader, describeLateKeys } from './rules.ts';
import { putTokens, type Token } from './tape.ts';

/** Sparse records take little text, but each has a cell in every column, however deeply that is nested. */
const MOST_CELLS = 1_000_000;
/** For fewer, regrouping costs more than it saves. So it does if a filter may drop most of the rows. */
const FEWEST_REGROUPED_LEAVES = 4;

interface Reading {
  readonly options: JsonReading;
  readonly input: Input;
  readonly lines: LineBuffer;
  readonly cut: Cutter;
}

/** Every record is checked and tokenized whole. Then values are built a column at a time, and only when asked for. */
export function jsonFormat(reading: Reading, request: ReadRequest, context: ReadContext): ColumnFormat {
  const { options, input, lines, cut } = reading;
  const { isPig = false } = options;
  const { schema = new Schema(), fields = [], filters } = request;
  const isInferred = inferredNames(schema, options);
  const requested = [...fields, ...filters.flatMap((filter) => filter.fields)].map(({ position }) => position);
  const wanted = context.checksEveryField ? [...schema.fields.keys()] : [...new Set(requested)];
  const columnOf = new Map(wanted.map((position, column) => [position, column]));
  const finder = MemberFinder.ofFields(schema.fields, wanted);
  const leafCount = countLeaves(wanted.map((position) => schema.fields[position]));
  const mostRows = Math.ceil(MOST_CELLS / (1 + leafCount));
  // Pig goes by position, so the names in a script may be unlike the keys, which would make every field null.
  const listing = isInferred ? EVERY_STRANGER : context.checksEveryField ? NO_STRANGERS : ONLY_STRANGERS;

  const readers = new Map<RequestedField, ColumnReader>();
  const readerOf = (field: RequestedField): ColumnReader => {
    const { name } = field.field;
    const reader =
      readers.get(field) ?? columnReader(field, { isPig, isInferred: isInferred?.(name) ?? false, path: name });
    readers.set(field, reader);
    return reader;
  };

  return {
    scan(workspace, block, maxRows) {
      const records = new Records(input, lines, block, Math.min(maxRows, mostRows));
      cut(records);
      const { tape, objects, end } = records;
      if (!request.schema && objects.length > 0) {
        const line = records.lineOf(records.boundsOf(0)[0]);
        throw new Contradiction('the start of the input had no record to infer types from. Give a schema.', line);
      }
      const tokens = putTokens(tape, new Int32Array(objects));
      const { columns, strangers } = finder.find(tokens, listing);
      if (filters.length === 0 && leafCount >= FEWEST_REGROUPED_LEAVES) tape.regroup(tokens, columns);
      const warned = Array.from(strangers, ([row, keys]) => strangerFlaw(records, row, isInferred && keys));
      return {
        rowCount: objects.length,
        lineCount: records.lineCount ?? records.linesBefore(end),
        end,
        flaws: [...records.flaws, ...warned],
        linesBefore: (row) => records.linesBefore(records.boundsOf(row)[0]),
        recordText: (row) => tape.memory.toString('utf8', ...records.boundsOf(row)),
        column(field, { address: selection, count }, report) {
          const all = columns[columnOf.get(field.position) as number];
          const address = selection === 0 ? all.address : workspace.allocate(4 * count);
          if (selection !== 0) workspace.kernels.selectTokens(all.address, selection, count, address);
          return readerOf(field)({ tape, address, count }, report);
        },
      };
    },
  };
}

function strangerFlaw({ tape, objects }: Records, row: number, lateKeys: readonly Token[] | undefined): Flaw {
  const describe = (): string =>
    lateKeys
      ? describeLateKeys(tape, lateKeys, '')
      : `no key is the name of a field: ${excerpt(tape.bytesOf(objects[row]))}`;
  return { row, isDropped: false, warning: { kind: 'extra-fields', describe } };
}

function countLeaves(fields: readonly Field[]): number {
  return fields.reduce((count, { type }) => count + (type.children ? countLeaves(type.children) : 1), 0);
}
