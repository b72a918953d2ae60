// SQL's window functions. The evaluators here see a bag's tuples as rows, and are told where each bag starts.
import { type Field, Schema } from 'apache-arrow';
import { makeBatch } from '../../../columns/batch.ts';
import { type Column, makeColumn, offsetsOf, validityOf } from '../../../columns/column.ts';
import { concatenate } from '../../../columns/concatenate.ts';
import type { Datum } from '../../../columns/datum.ts';
import { listColumn, ownersOf, rowsOfTuples } from '../../../columns/lists.ts';
import { take } from '../../../columns/take.ts';
import { fromValues, toValues } from '../../../columns/values.ts';
import { PigpipeError } from '../../../errors/pigpipe-error.ts';
import { quote } from '../../../errors/quote.ts';
import { offsetsOfEqualKeys } from '../../../records/keys.ts';
import { fieldOfAlternatives } from '../../../schema/alternatives.ts';
import { kindOf, renamed, scalarField } from '../../../schema/arrow-fields.ts';
import { bagField, elementOf, schemaOfTuple, tupleField } from '../../../schema/nested-fields.ts';
import { parseSchema } from '../../../schema/schema-text.ts';
import { castTo } from '../../cast.ts';
import { coerce } from '../../coerce.ts';
import { type Evaluation, type Evaluator, wantedElements } from '../../evaluator.ts';
import type { ExpressionOf } from '../../expression.ts';
import { compileField } from '../../field.ts';
import { someNode } from '../../traverse.ts';
import {
  aggregateNamed,
  type Frame,
  NUMBERINGS,
  PICKS,
  RANKINGS,
  tiles,
  type WindowFunction,
} from './window-functions.ts';

type Call = ExpressionOf<'call'>;

/** The rows that are evaluated are the tuples of these bags. */
type Windowed = Evaluation & { readonly offsets: Int32Array };

const ADVICE = 'It has count, sum(int) and the like for avg, min and max, ntile';

export function compileOver(operands: readonly Evaluator[], call: Call): Evaluator {
  const [bag] = operands;
  const schema = schemaOfTuple(elementOf(bag.field));
  const result = declared(windowOf(operands, schema, call), schema, call);
  const field = bagField(tupleField([renamed(result.field, result.name, 0)]));
  return {
    field,
    evaluate(evaluation) {
      const bags = bag.evaluate(evaluation);
      const windowed: Windowed = {
        batch: rowsOfTuples(bags.children[0], schema),
        offsets: offsetsOf(bags),
        warn: evaluation.warn,
        wanted: wantedElements(bags, evaluation.wanted),
      };
      const values = result.evaluate(windowed);
      const tuples = makeColumn(elementOf(field).type, values.length, { children: [values] });
      return listColumn(field, offsetsOf(bags), tuples, validityOf(bags));
    },
  };
}

function windowOf(operands: readonly Evaluator[], schema: Schema, call: Call): Evaluator {
  const [given, before = -1, after = 0, ...rest] = constantsOf(operands, call);
  const [name, frame] = [String(given).toLowerCase(), { before: Number(before), after: Number(after) }];
  const memberAt = (reference: number): Evaluator => compileField({ kind: 'field', reference, at: call.at }, schema);
  const wholeNumber = (value: Datum | undefined, least: number, what: string): number =>
    Number.isInteger(value) && Number(value) >= least
      ? Number(value)
      : refuse(`${name} needs ${what} after the window.`, call);
  if (Object.hasOwn(PICKS, name)) {
    const distance = wholeNumber(rest[0] ?? 1, 0, 'a distance');
    return picking(memberAt(0), operands[5], (index, size) => PICKS[name](index, frame, size, distance), call);
  }
  if (Object.hasOwn(RANKINGS, name)) {
    const positions = [rest[0], ...rest.slice(1)].map((each) => wholeNumber(each, 0, 'the positions of the sort keys'));
    return computing(RANKINGS[name], tiesOf(positions.map(memberAt)), frame);
  }
  if (Object.hasOwn(NUMBERINGS, name)) return computing(NUMBERINGS[name], memberAt(0), frame);
  if (name === 'ntile') return computing(tiles(wholeNumber(rest[0], 1, 'a number of tiles')), memberAt(0), frame);
  const others = Object.keys({ ...PICKS, ...RANKINGS, ...NUMBERINGS }).join(', ');
  const aggregate = aggregateNamed(name) ?? refuse(`there is no function ${quote(name)}. ${ADVICE}, ${others}.`, call);
  return computing(aggregate, aggregate.takes ? castTo(memberAt(0), aggregate.takes, call.at) : memberAt(0), frame);
}

function constantsOf(operands: readonly Evaluator[], call: Call): Datum[] {
  const varies = call.operands.slice(1).some((operand) => someNode(operand, ({ kind }) => READS_ROW.includes(kind)));
  if (varies) refuse('the arguments after the bag must be constants.', call);
  const evaluation: Evaluation = { batch: makeBatch(new Schema(), [], 1), warn: () => {} };
  return operands.slice(1).map((operand) => toValues(operand.evaluate(evaluation), operand.field)[0]);
}

const READS_ROW: readonly string[] = ['field', 'range', 'scalar', 'outer'];

function computing({ gives, compute }: WindowFunction, input: Evaluator, frame: Frame): Evaluator {
  const field = scalarField(gives);
  return {
    field,
    evaluate(evaluation) {
      const values = toValues(input.evaluate(evaluation), input.field);
      const { offsets } = evaluation as Windowed;
      const bags = Array.from(offsets.subarray(1), (end, bag) => values.slice(offsets[bag], end));
      return fromValues(
        bags.flatMap((bag) => compute(bag, frame)),
        field,
      );
    },
  };
}

/** Numbers the stretches of tuples with equal keys. */
function tiesOf(keys: readonly Evaluator[]): Evaluator {
  const field = scalarField('int');
  return {
    field,
    evaluate(evaluation) {
      const { numRows } = evaluation.batch;
      const columns = keys.map((key) => ({ column: key.evaluate(evaluation), field: key.field }));
      const values = numRows > 0 ? ownersOf(offsetsOfEqualKeys(columns, numRows)) : new Int32Array();
      return makeColumn(field.type, numRows, { values });
    },
  };
}

function picking(
  member: Evaluator,
  fallback: Evaluator | undefined,
  pick: (index: number, size: number) => number,
  call: Call,
): Evaluator {
  const field: Field =
    (fallback ? fieldOfAlternatives(member.field, fallback.field) : member.field) ??
    refuse('the default value is not of the type of the field.', call);
  const sources = (fallback ? [member, fallback] : [member]).map((source) => coerce(source, field, call.at));
  return {
    field,
    evaluate(evaluation) {
      const { offsets, batch } = evaluation as Windowed;
      const rows = ownersOf(offsets).map((bag, row) => {
        const [start, size] = [offsets[bag], offsets[bag + 1] - offsets[bag]];
        const index = pick(row - start, size);
        if (index >= 0 && index < size) return start + index;
        return fallback ? batch.numRows + row : -1;
      });
      return take(concatenate(sources.map((source): Column => source.evaluate(evaluation))), rows);
    },
  };
}

/** DEFINE may give the result a type, a name and a type, or with `'true'` a name after the first field. */
function declared(result: Evaluator, schema: Schema, { settings: [setting] = [], at }: Call): Evaluator {
  if (setting === undefined || setting.toLowerCase() === 'false') return result;
  if (setting.toLowerCase() === 'true') {
    return { ...result, name: `${compileField({ kind: 'field', reference: 0 }, schema).name ?? null}_over` };
  }
  const [{ name, type }] = parseSchema(setting.includes(':') ? setting : `result:${setting}`);
  // Pig converts nothing to it, and scripts declare one type for all their calls.
  return { ...(kindOf(result.field) === 'bytearray' ? castTo(result, type, at) : result), name };
}

function refuse(problem: string, { at }: Call): never {
  throw new PigpipeError('INVALID_ARGUMENT', `Over: ${problem}`, { at });
}
