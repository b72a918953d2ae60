// A range that runs to the end of rows without a schema stands for a number of arguments that each row decides.
import { bitmapOf, getBit } from '../../columns/bitmap.ts';
import type { Datum } from '../../columns/datum.ts';
import { lengthAt } from '../../columns/lists.ts';
import { fromValues, toValues } from '../../columns/values.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { elementOf } from '../../schema/nested-fields.ts';
import { castTo } from '../cast.ts';
import { type Evaluator, narrowedTo } from '../evaluator.ts';
import { memberAt } from '../tuple-columns.ts';
import type { Signature } from './declaration.ts';

/** The result has the type that it would have with the fewest arguments that the function takes. */
export function compileSpread(
  signatures: readonly Signature[],
  operands: readonly Evaluator[],
  compileSpelled: (operands: readonly Evaluator[]) => Evaluator,
): Evaluator {
  const ranges = operands.filter(({ spreads }) => spreads);
  const compileFor = (widths: readonly number[]): Evaluator =>
    compileSpelled(operands.flatMap((each) => (each.spreads ? members(each, widths[ranges.indexOf(each)]) : [each])));
  const missing = Math.min(...signatures.map(({ parameters }) => parameters.length)) - operands.length;
  const { field, name } = compileFor(ranges.map((_, index) => 1 + (index === 0 ? Math.max(0, missing) : 0)));
  const byWidths = new Map<string, Evaluator>();
  return {
    field,
    name,
    evaluate(evaluation) {
      const { batch, wanted } = evaluation;
      const lists = ranges.map((range) => range.evaluate(evaluation));
      const widths = Array.from({ length: batch.numRows }, (_, row) =>
        wanted && !getBit(wanted, row) ? undefined : lists.map((list) => lengthAt(list, row)).join(),
      );
      const results = new Map<string | undefined, Datum[]>();
      for (const key of new Set(widths)) {
        if (key === undefined) continue;
        const evaluator = byWidths.get(key) ?? castTo(compileFor(key.split(',').map(Number)), kindOf(field));
        byWidths.set(key, evaluator);
        const rows = bitmapOf(widths.length, (row) => widths[row] === key);
        results.set(key, toValues(evaluator.evaluate(narrowedTo(evaluation, rows)), evaluator.field));
      }
      return fromValues(
        widths.map((key, row) => results.get(key)?.[row] ?? null),
        field,
      );
    },
  };
}

function members(range: Evaluator, count: number): Evaluator[] {
  return Array.from({ length: count }, (_, position) => ({
    field: elementOf(range.field),
    evaluate: (evaluation) => memberAt(range.evaluate(evaluation), position),
  }));
}
