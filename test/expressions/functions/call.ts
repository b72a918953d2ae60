import { Schema } from 'apache-arrow';
import { makeBatch } from '../../../src/columns/batch.ts';
import { fromValues, toValues } from '../../../src/columns/values.ts';
import { compileBuiltIn } from '../../../src/expressions/functions/function-table.ts';
import { fieldFromText } from '../../../src/schema/arrow-fields.ts';

/** An operand with these values, of a kind or a field. */
export function operand(type, values, more = {}) {
  const field = typeof type === 'string' ? fieldFromText(type) : type;
  return { field, rowCount: values.length, evaluate: () => fromValues(values, field), ...more };
}

export const texts = (...values) => operand('chararray', values);

/** Calls a built-in function on whole columns. The warnings' messages go into `warnings`. */
export function call(name, operands, { wanted, warnings = [], rowCount = operands[0].rowCount, ...node } = {}) {
  const evaluator = compileBuiltIn({ kind: 'call', name, operands: [], ...node }, operands);
  const batch = makeBatch(new Schema(), [], rowCount);
  const warn = (kind, describe) => warnings.push(`${kind}: ${describe().message}`);
  return toValues(evaluator.evaluate({ batch, wanted, warn }), evaluator.field);
}
