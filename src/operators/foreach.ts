import { Schema } from 'apache-arrow';
import { makeBatch } from '../columns/batch.ts';
import type { Warn } from '../errors/warnings.ts';
import { compileExpression } from '../expressions/compile-expression.ts';
import type { Evaluator } from '../expressions/evaluator.ts';
import type { Expression } from '../expressions/expression.ts';
import { renamed } from '../schema/arrow-fields.ts';
import { type Batches, Operator } from './operator.ts';

export interface GeneratedColumn {
  readonly expression: Expression;
  readonly name?: string;
}

export function generatedSchema(columns: readonly GeneratedColumn[], input: Schema): Schema {
  return schemaOfResults(columns, compileColumns(columns, input));
}

function compileColumns(columns: readonly GeneratedColumn[], input: Schema): Evaluator[] {
  return columns.map(({ expression }) => compileExpression(expression, input));
}

function schemaOfResults(columns: readonly GeneratedColumn[], evaluators: readonly Evaluator[]): Schema {
  return new Schema(evaluators.map(({ field }, position) => renamed(field, columns[position].name, position)));
}

export class Foreach extends Operator {
  readonly #evaluators: Evaluator[];
  readonly #schema: Schema;
  readonly #warn: Warn;

  constructor(columns: readonly GeneratedColumn[], input: Schema, warn: Warn) {
    super();
    this.#evaluators = compileColumns(columns, input);
    this.#schema = schemaOfResults(columns, this.#evaluators);
    this.#warn = warn;
  }

  async *apply(batches: Batches): Batches {
    for await (const batch of batches) {
      const columns = this.#evaluators.map((evaluator) => evaluator.evaluate({ batch, warn: this.#warn }));
      yield makeBatch(this.#schema, columns, batch.numRows);
    }
  }
}
