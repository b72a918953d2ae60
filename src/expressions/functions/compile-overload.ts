import { type Field, Schema } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import { bothValid, getBit } from '../../columns/bitmap.ts';
import { type Column, validityOf } from '../../columns/column.ts';
import type { Datum } from '../../columns/datum.ts';
import { fromValues, toValues } from '../../columns/values.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { fieldFromText } from '../../schema/arrow-fields.ts';
import type { ScalarKind } from '../../schema/pig-type.ts';
import type { Evaluation, Evaluator } from '../evaluator.ts';
import type { Expression, ExpressionOf } from '../expression.ts';
import { BadArgument, type CallSite, NoResult, type Overload } from './overload.ts';

type OfValues = (...values: Datum[]) => Datum;
type Computation = (columns: readonly Column[], evaluation: Evaluation) => Column;

/** The operands have the types of the overload's parameters. */
export function compileOverload(
  overload: Overload,
  operands: readonly Evaluator[],
  call: ExpressionOf<'call'>,
): Evaluator {
  const { code, options } = overload;
  const constants = operands.map((operand, position) => constantOf(operand, call.operands[position]));
  const site: CallSite = { call, operands, constants };
  const field = resultField(overload, site);
  const compute: Computation =
    'columns' in code
      ? (columns) => code.columns(columns, site)
      : rowByRow('prepare' in code ? prepared(code, site) : code, site, field);
  return {
    field,
    name: options.name?.(site),
    evaluate(evaluation) {
      const columns = operands.map((operand) => operand.evaluate(evaluation));
      return options.shortcut?.(columns, site) ?? compute(columns, evaluation);
    },
  };
}

function rowByRow(compute: OfValues, { call, operands, constants }: CallSite, field: Field): Computation {
  return (columns, { batch, wanted, warn }) => {
    const rows = bothValid(validityOfAll(columns), wanted);
    const varying = columns.flatMap((column, position) =>
      constants[position] === undefined ? [{ position, values: toValues(column, operands[position].field) }] : [],
    );
    const values = [...constants] as Datum[];
    const results: Datum[] = new Array(batch.numRows).fill(null);
    for (let row = 0; row < results.length; row++) {
      if (rows && !getBit(rows, row)) continue;
      for (const operand of varying) values[operand.position] = operand.values[row];
      try {
        results[row] = compute(...values);
      } catch (error) {
        if (!(error instanceof NoResult)) throw located(error, 'BAD_INPUT', call);
        warn('failed-function', () => ({ message: `${call.name}: ${error.message}` }));
      }
    }
    return fromValues(results, field);
  };
}

/** The rows in which none of the columns is null. */
export function validityOfAll(columns: readonly Column[]): Uint8Array | undefined {
  return columns.map(validityOf).reduce(bothValid, undefined);
}

function constantOf(operand: Evaluator, expression: Expression | undefined): Datum | undefined {
  if (expression?.kind !== 'literal' && expression?.kind !== 'constant') return undefined;
  // A cast that fails is left to warn when there are rows.
  let hasWarned = false;
  const warn = (): void => {
    hasWarned = true;
  };
  const [value] = toValues(operand.evaluate({ batch: makeBatch(new Schema(), [], 1), warn }), operand.field);
  return hasWarned ? undefined : value;
}

function prepared(code: { prepare(site: CallSite): OfValues }, site: CallSite): OfValues {
  try {
    return code.prepare(site);
  } catch (error) {
    throw located(error, 'INVALID_ARGUMENT', site.call);
  }
}

function resultField({ result, options: { field } }: Overload, site: CallSite): Field {
  return typeof field === 'function' ? field(site) : (field ?? fieldFromText(result as ScalarKind));
}

function located(error: unknown, code: PigpipeError['code'], { name, at }: ExpressionOf<'call'>): unknown {
  // A pattern that backtracks too deeply, or a result that is too long for a string.
  if (error instanceof RangeError)
    return new PigpipeError('LIMIT_EXCEEDED', `${name}: a value or pattern is too large.`, { at, cause: error });
  return error instanceof BadArgument ? new PigpipeError(code, `${name}: ${error.message}`, { at }) : error;
}
