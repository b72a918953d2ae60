import { type RecordBatch, Schema } from 'apache-arrow';
import { columnsOf, makeBatch } from '../columns/batch.ts';
import type { Column } from '../columns/column.ts';
import { concatenate } from '../columns/concatenate.ts';
import { lengthAt, listColumn, sequence, tuplesOfRows } from '../columns/lists.ts';
import { sliceRows } from '../columns/slice.ts';
import { take, takeRows } from '../columns/take.ts';
import { compileExpression } from '../expressions/compile-expression.ts';
import { reserving } from '../memory/reservation.ts';
import { renamed } from '../schema/arrow-fields.ts';
import { bagField, tupleOfSchema } from '../schema/nested-fields.ts';
import { grouped } from './groups/grouped.ts';
import { OpenBags } from './groups/open-bags.ts';
import type { GroupChunk } from './groups/split-groups.ts';
import { type KeyedInput, keyedInput } from './keyed-input.ts';
import type { Batches, Flow, Operator } from './operator.ts';
import type { StepOf } from './steps.ts';

export const group: Operator<StepOf<'group'>> = {
  schema({ sides }, inputs) {
    const bags = sides.map(({ bagName }, index) => renamed(bagField(tupleOfSchema(inputs[index])), bagName, index + 1));
    return new Schema([renamed(compileExpression(sides[0].key, inputs[0]).field, 'group', 0), ...bags]);
  },
  run: (step, flows, context) =>
    reserving(context.memory, async function* (reservation) {
      const schema = group.schema(
        step,
        flows.map((flow) => flow.schema),
      );
      const inputs = step.sides.map(({ key }, index) => {
        const keying = { keys: [{ expression: key }], keepsKey: true, input: flows.length > 1 ? index : undefined };
        return keyedInput(flows[index], keying, context.warn);
      });
      const open = new OpenBags(context.memory.budget.bagBytes);
      const chunks = grouped(inputs, step.using, reservation, context);
      for await (const groups of wholeGroups(chunks, (chunk) => bagsOf(chunk, inputs, flows, schema), open)) {
        const kept = withoutEmptyInner(groups, step);
        if (kept.numRows > 0) yield kept;
      }
    }),
};

async function* wholeGroups(
  chunks: AsyncIterable<GroupChunk>,
  rowsOf: (chunk: GroupChunk) => RecordBatch,
  open: OpenBags,
): Batches {
  for await (const chunk of chunks) {
    const groups = rowsOf(chunk);
    const [first, last] = [chunk.continues ? 1 : 0, chunk.groupCount - 1];
    if (chunk.continues) open.add(sliceRows(groups, 0, 1));
    if (first > last) continue;
    yield* open.close();
    if (first < last) yield sliceRows(groups, first, last - first);
    open.add(sliceRows(groups, last, 1));
  }
  yield* open.close();
}

function bagsOf(chunk: GroupChunk, inputs: readonly KeyedInput[], flows: readonly Flow[], schema: Schema): RecordBatch {
  const bags = chunk.sides.map(({ rows, offsets }, index) => {
    const { schema: ofRows } = flows[index];
    const own = makeBatch(ofRows, columnsOf(rows).slice(0, ofRows.fields.length), rows.numRows);
    return listColumn(schema.fields[index + 1], offsets, tuplesOfRows(own));
  });
  return makeBatch(schema, [keysOf(chunk, inputs), ...bags], chunk.groupCount);
}

/** A group's key is that of its first row. */
function keysOf({ sides, groupCount }: GroupChunk, inputs: readonly KeyedInput[]): Column {
  const firstRows = new Int32Array(groupCount).fill(-1);
  let rowsBefore = 0;
  for (const { offsets } of sides) {
    for (let index = 0; index < groupCount; index++) {
      if (firstRows[index] < 0 && offsets[index] < offsets[index + 1]) firstRows[index] = rowsBefore + offsets[index];
    }
    rowsBefore += offsets[groupCount];
  }
  return take(concatenate(sides.map(({ rows }, index) => columnsOf(rows)[inputs[index].keyPosition])), firstRows);
}

function withoutEmptyInner(groups: RecordBatch, { sides }: StepOf<'group'>): RecordBatch {
  const inner = columnsOf(groups).filter((_, position) => sides[position - 1]?.inner);
  if (inner.length === 0) return groups;
  return takeRows(
    groups,
    sequence(groups.numRows).filter((row) => inner.every((bags) => lengthAt(bags, row) > 0)),
  );
}
