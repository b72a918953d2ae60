import { Writable } from 'node:stream';
import {
  type ColumnDescription,
  type Expr,
  fn,
  ifElse,
  max,
  min,
  type Relation,
  type Sink,
  storeAll,
  type Untyped,
} from '../../index.ts';
import { sinkOfCells } from '../printed-cells.ts';
import type { Invocation } from '../reporter.ts';
import { NUMBER_TYPE } from '../terminal/table-sink.ts';
import { type ColumnStatistics, Sketch } from './sketch.ts';

export interface Statistics {
  readonly rowCount: number;
  readonly columns: readonly ColumnStatistics[];
}

/** Shared among the columns. */
const SAMPLED_VALUES = 1_000_000;
const LARGEST_SAMPLE = 10_000;

const isNested = (type: string): boolean => /[({[]/.test(type);
const isMeasured = (type: string): boolean => NUMBER_TYPE.test(type) || type === 'datetime';
const isOrdered = (type: string): boolean => isMeasured(type) || type === 'chararray';

/** In one pass and bounded memory, so that any input will do. */
export async function statisticsOf(
  relation: Relation,
  columns: readonly ColumnDescription[],
  { reporter, signal }: Invocation,
): Promise<Statistics> {
  const sampleSize = Math.min(LARGEST_SAMPLE, Math.ceil(SAMPLED_VALUES / columns.length));
  const sketches = columns.map(
    ({ type }) => new Sketch(isNested(type) ? 'nulls' : isMeasured(type) ? 'numbers' : 'values', sampleSize),
  );
  let [rowCount, ranges]: [number, readonly (string | null)[]] = [0, []];
  const sketching: Sink = {
    checkSchema() {},
    minimumRows: Number.POSITIVE_INFINITY,
    async *encode(batches) {
      for await (const { numRows, data } of batches) {
        rowCount += numRows;
        for (const [position, sketch] of sketches.entries())
          sketch.add(data.children[2 * position], data.children[2 * position + 1]);
      }
      yield* [];
    },
  };
  const noting = sinkOfCells(async function* (pages) {
    for await (const page of pages) [ranges = ranges] = await page.cells(1);
    yield* [];
  });
  const outputs = [
    { relation: textsAndNumbers(relation, columns), using: sketching, into: nowhere() },
    { relation: leastAndGreatest(relation, columns), using: noting, into: nowhere() },
  ];
  await reporter.watch((options) => storeAll(outputs, options), { signal, rowsGoTo: 'nowhere' });
  return {
    rowCount,
    columns: sketches.map((sketch, position) =>
      sketch.result(ranges[2 * position] ?? null, ranges[2 * position + 1] ?? null),
    ),
  };
}

/** Two columns for each. They are computed, so they have plain layouts whatever Arrow type the column came as. */
function textsAndNumbers(relation: Relation, columns: readonly ColumnDescription[]): Relation {
  const textOf = (value: Untyped, type: string): Expr => {
    if (isNested(type)) return ifElse(value.isNull(), null, '');
    return type === 'bytearray' ? fn.CONCAT(value, value) : fn.CONCAT(value.cast('chararray'), '');
  };
  const numberOf = (value: Untyped, type: string): Expr | boolean =>
    isMeasured(type) && (type === 'datetime' ? fn.ToMilliSeconds(value) : value).cast('double').add(0);
  return relation.foreach((row) =>
    columns.map(({ type }, position) => ({
      [`text${position}`]: textOf(row[`$${position}`], type),
      [`number${position}`]: numberOf(row[`$${position}`], type),
    })),
  );
}

function leastAndGreatest(relation: Relation, columns: readonly ColumnDescription[]): Relation {
  return relation.groupAll().foreach(({ rows }) =>
    columns.map(({ type }, position) => ({
      [`min${position}`]: isOrdered(type) ? min(rows[`$${position}`]) : null,
      [`max${position}`]: isOrdered(type) ? max(rows[`$${position}`]) : null,
    })),
  );
}

function nowhere(): Writable {
  return new Writable({ write: (_chunk, _encoding, done) => done() });
}
