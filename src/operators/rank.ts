import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import { makeColumn } from '../columns/column.ts';
import { sequence } from '../columns/lists.ts';
import { reserving } from '../memory/reservation.ts';
import { nameOf, renamed, scalarField } from '../schema/arrow-fields.ts';
import { grouped } from './groups/grouped.ts';
import type { GroupChunk } from './groups/split-groups.ts';
import { keyedInput } from './keyed-input.ts';
import type { Batches, Operator } from './operator.ts';
import type { StepOf } from './steps.ts';

const LONG = scalarField('long');

export const rank: Operator<StepOf<'rank'>> = {
  schema: ({ name }, [input]) =>
    new Schema([
      renamed(LONG, name, 0),
      ...input.fields.map((field, index) => renamed(field, nameOf(field), index + 1)),
    ]),
  run(step, [input], context) {
    const schema = rank.schema(step, [input.schema]);
    if (step.keys.length === 0) return ranked(eachRowApart(input.batches), schema, step);
    return reserving(context.memory, (reservation) => {
      const groups = grouped([keyedInput(input, step, context.warn)], undefined, reservation, context);
      return ranked(groups, schema, step);
    });
  },
};

async function* eachRowApart(batches: Batches): AsyncGenerator<GroupChunk> {
  for await (const rows of batches) {
    yield { sides: [{ rows, offsets: sequence(rows.numRows + 1) }], groupCount: rows.numRows, continues: false };
  }
}

async function* ranked(
  chunks: AsyncIterable<GroupChunk>,
  schema: Schema,
  { dense: isDense, before = 0 }: StepOf<'rank'>,
): AsyncGenerator<RecordBatch> {
  let [rowsBefore, current] = [before, before];
  for await (const { sides, groupCount, continues } of chunks) {
    const [{ rows, offsets }] = sides;
    const words = new Uint32Array(2 * rows.numRows);
    for (let group = 0; group < groupCount; group++) {
      if (group > 0 || !continues) current = 1 + (isDense ? current : rowsBefore + offsets[group]);
      for (let row = offsets[group]; row < offsets[group + 1]; row++) {
        words[2 * row] = current;
        words[2 * row + 1] = current / 2 ** 32;
      }
    }
    rowsBefore += rows.numRows;
    const ranks = makeColumn(LONG.type, rows.numRows, { values: new BigInt64Array(words.buffer) });
    yield makeBatch(schema, [ranks, ...columnsOf(rows)], rows.numRows);
  }
}
