import type { RecordBatch, Schema } from 'apache-arrow';
import { batchCutter } from './batch-pieces.ts';
import { compileExpression } from './compile-expression.ts';
import type { Evaluation } from './evaluator.ts';
import { expansionOf } from './expansion.ts';
import type { GenerateItem } from './expression.ts';
import { compileItem } from './generate-item.ts';
import type { Scope } from './scope.ts';

export interface Generator {
  readonly schema: Schema;
  /** A flatten may multiply the rows, so they come in batches of at most `batchRows`. None is empty. */
  generate(evaluation: Pick<Evaluation, 'batch' | 'warn' | 'bagBytes'>, batchRows: number): Iterable<RecordBatch>;
}

export function compileGenerate(items: readonly GenerateItem[], scope: Scope): Generator {
  const { schema, expand } = expansionOf(
    items.map((item) => compileItem(compileExpression(item.expression, scope), item)),
  );
  const cut = batchCutter(items.map(({ expression }) => expression));
  return {
    schema,
    *generate(evaluation, batchRows) {
      for (const piece of cut(evaluation.batch)) {
        for (const { batch } of expand({ ...evaluation, batch: piece }, batchRows)) yield batch;
      }
    },
  };
}
