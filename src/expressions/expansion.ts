// From the values of a GENERATE's items to its rows.
import { type RecordBatch, Schema } from 'apache-arrow';
import { makeBatch } from '../columns/batch.ts';
import { type Column, hasBytes, isValid, offsetsOf } from '../columns/column.ts';
import { slice } from '../columns/slice.ts';
import { nullColumn, take } from '../columns/take.ts';
import { renamed } from '../schema/arrow-fields.ts';
import { elementOf } from '../schema/nested-fields.ts';
import { unknownSchema } from '../schema/unknown-schema.ts';
import { MOST_REPEATED_BYTES } from './batch-pieces.ts';
import { untyped } from './cast-field.ts';
import { requireConversion } from './coerce.ts';
import { combinationsOf, countCombinations } from './combinations.ts';
import type { Evaluation } from './evaluator.ts';
import type { CompiledItem, ItemValues } from './generate-item.ts';
import { type Elements, interleave } from './tuple-columns.ts';

export interface Expansion {
  readonly schema: Schema;
  /** `rows` says which row of the input gave each row, unless each gave one. */
  expand(evaluation: Evaluation, batchRows: number): Iterable<{ batch: RecordBatch; rows?: Int32Array }>;
}

type Assemble = (columns: Column[], rowCount: number, evaluation: Evaluation) => RecordBatch;

export function expansionOf(items: readonly CompiledItem[]): Expansion {
  const { schema, assemble } = items.some(({ isOpen }) => isOpen) ? withoutSchema(items) : withSchema(items);
  return {
    schema,
    *expand(evaluation, batchRows) {
      const values = items.map((item) => item.evaluate(evaluation));
      const lists = values.flatMap((value) => value.lists ?? []);
      if (lists.length === 0) {
        const columns = values.flatMap((value) => value.columns);
        yield { batch: assemble(columns, evaluation.batch.numRows, evaluation) };
        return;
      }
      const most = Math.min(batchRows, Math.ceil(MOST_REPEATED_BYTES / widestRepetition(values, lists.length)));
      for (const { rows, picks } of combinationsOf(lists, countCombinations(lists, evaluation.wanted), most)) {
        let next = 0;
        const columns = values.flatMap((value) => takeNearby(value.columns, value.lists ? picks[next++] : rows));
        yield { batch: assemble(columns, rows.length, evaluation), rows };
      }
    },
  };
}

function withSchema(items: readonly CompiledItem[]): { schema: Schema; assemble: Assemble } {
  const columns = items.flatMap((item) => item.columns);
  const schema = new Schema(columns.map(({ field, name }, position) => renamed(field, name, position)));
  return { schema, assemble: (values, rowCount) => makeBatch(schema, values, rowCount) };
}

function withoutSchema(items: readonly CompiledItem[]): { schema: Schema; assemble: Assemble } {
  const sources = items.flatMap(({ columns, isOpen }) =>
    columns.map(({ field }) => ({ isOpen, field: isOpen ? elementOf(field) : field })),
  );
  const member = renamed(untyped(sources.map(({ field }) => field)), 'field', 0);
  const conversions = sources.map(({ field }) => requireConversion(field, member));
  const schema = unknownSchema(member);
  const assemble: Assemble = (values, rowCount, { warn }) => {
    const elements = values.flatMap((value, index): Elements[] => {
      const column = conversions[index](sources[index].isOpen ? value.children[0] : value, { warn });
      if (!sources[index].isOpen) return [{ column }];
      // A null tuple counts as one null.
      const nulls = { column: nullColumn(member, value.nullCount), offsets: offsetsOfNulls(value) };
      return [{ column, offsets: offsetsOf(value) }, nulls];
    });
    return makeBatch(schema, [interleave(elements, schema.fields[0], rowCount)], rowCount);
  };
  return { schema, assemble };
}

function offsetsOfNulls(column: Column): Int32Array {
  const offsets = new Int32Array(column.length + 1);
  for (let row = 0; row < column.length; row++) offsets[row + 1] = offsets[row] + (isValid(column, row) ? 0 : 1);
  return offsets;
}

/** Taking costs as much as the whole column has bytes, so this first cuts out the stretch that the rows lie in. */
function takeNearby(columns: readonly Column[], rows: Int32Array): Column[] {
  let [first, last, isRun] = [Number.POSITIVE_INFINITY, -1, true];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    isRun &&= row >= 0 && row === rows[0] + index;
    if (row >= 0 && row < first) first = row;
    if (row > last) last = row;
  }
  const start = last < 0 ? 0 : first;
  const stretches = columns.map((column) => slice(column, start, last + 1 - start));
  if (isRun) return stretches;
  const within = rows.map((row) => (row < 0 ? row : row - start));
  return stretches.map((column) => take(column, within));
}

/** The most bytes that one generated row can have in values that other rows have too. */
function widestRepetition(values: readonly ItemValues[], listCount: number): number {
  const repeated = values.flatMap(({ columns, lists }) => (lists && listCount === 1 ? [] : columns));
  let total = 1;
  for (const column of repeated) {
    let widest = 0;
    const varies = hasBytes(column.type) || column.children.length > 0;
    for (let row = 0; varies && row < column.length; row++) widest = Math.max(widest, bytesOf(column, row, row + 1));
    total += widest;
  }
  return total;
}

/** Roughly. */
function bytesOf(column: Column, start: number, end: number): number {
  const offsets = offsetsOf(column);
  if (!offsets) return column.children.reduce((sum, child) => sum + bytesOf(child, start, end), 4 * (end - start));
  const [first, last] = [offsets[start], offsets[end]];
  return 4 * (end - start) + (column.children.length > 0 ? bytesOf(column.children[0], first, last) : last - first);
}
