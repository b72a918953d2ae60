import type { RecordBatch, Schema } from 'apache-arrow';
import { compileExpression } from './compile-expression.ts';
import type { Evaluation } from './evaluator.ts';
import { expansionOf } from './expansion.ts';
import type { GenerateItem } from './expression.ts';
import { compileItem } from './generate-item.ts';
import type { Scope } from './scope.ts';

export interface Generator {
  readonly schema: Schema;
  /** A flatten may multiply the rows, so they come in batches of at most `batchRows`. None is empty. */
  generate(evaluation: Evaluation, batchRows: number): Iterable<RecordBatch>;
}

export function compileGenerate(items: readonly GenerateItem[], scope: Scope): Generator {
  const { schema, expand } = expansionOf(
    items.map((item) => compileItem(compileExpression(item.expression, scope), item)),
  );
  return {
    schema,
    *generate(evaluation, batchRows) {
      for (const { batch } of expand(evaluation, batchRows)) yield batch;
    },
  };
}
