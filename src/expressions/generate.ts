import { type RecordBatch, Schema } from 'apache-arrow';
import { makeBatch } from '../columns/batch.ts';
import { renamed } from '../schema/arrow-fields.ts';
import { compileExpression } from './compile-expression.ts';
import type { Evaluation } from './evaluator.ts';
import type { GenerateItem } from './expression.ts';

export interface Generator {
  readonly schema: Schema;
  /** A flatten may multiply the rows, so they come in batches of at most `batchRows`. None is empty. */
  generate(evaluation: Evaluation, batchRows: number): Iterable<RecordBatch>;
}

export function compileGenerate(items: readonly GenerateItem[], input: Schema): Generator {
  const evaluators = items.map(({ expression }) => compileExpression(expression, input));
  const schema = new Schema(
    evaluators.map(({ field, name }, position) => renamed(field, items[position].as?.[0].name ?? name, position)),
  );
  return {
    schema,
    generate(evaluation) {
      const columns = evaluators.map((evaluator) => evaluator.evaluate(evaluation));
      return [makeBatch(schema, columns, evaluation.batch.numRows)];
    },
  };
}
