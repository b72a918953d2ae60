// COUNT, SUM, AVG, MIN and MAX. Each reads the first field of a bag's tuples and skips its nulls.

import type { Field, Schema } from 'apache-arrow';
import { type Column, offsetsOf, validityOf } from '../../columns/column.ts';
import { elementsOfRows, rowsOfTuples } from '../../columns/lists.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { kindOf, scalarField } from '../../schema/arrow-fields.ts';
import { DECIMAL_DIGITS, decimalOrigin } from '../../schema/common-origin.ts';
import { typeOf } from '../../schema/declared-fields.ts';
import { elementOf, schemaOfTuple } from '../../schema/nested-fields.ts';
import { originOf, withOrigin } from '../../schema/origin.ts';
import type { Kind, ScalarKind } from '../../schema/pig-type.ts';
import { printType } from '../../schema/schema-text.ts';
import { fieldAt, isUnknown } from '../../schema/unknown-schema.ts';
import { castTo } from '../cast.ts';
import { coerce } from '../coerce.ts';
import type { Evaluator } from '../evaluator.ts';
import type { Expression, ExpressionOf } from '../expression.ts';
import { compileField } from '../field.ts';
import { compileLiteral } from '../literal.ts';
import { averageOf, countOfLists, extremeOfLists, oneForEach, sumOfLists } from './aggregate-lists.ts';
import type { Algebra, BuiltIn } from './declaration.ts';

type Call = ExpressionOf<'call'>;
type Aggregate<Result extends Kind | 'any'> = BuiltIn<
  readonly [{ readonly parameters: readonly ['bag']; readonly result: Result }]
>;
type Contribution = ExpressionOf<'cast' | 'coerce'>;
type ResultKinds = Partial<Record<Kind, ScalarKind>>;

const SUM_KINDS: ResultKinds = {
  int: 'long',
  long: 'long',
  float: 'double',
  double: 'double',
  bytearray: 'double',
  biginteger: 'biginteger',
  bigdecimal: 'bigdecimal',
};

const EXTREME_KINDS: ResultKinds = {
  ...SUM_KINDS,
  int: 'int',
  float: 'float',
  chararray: 'chararray',
  datetime: 'datetime',
};

const FIRST: ExpressionOf<'field'> = { kind: 'field', reference: 0 };
const LONG = scalarField('long');
const literal = (type: ScalarKind, text: string): ExpressionOf<'literal'> => ({ kind: 'literal', type, text });
const phaseOf = (name: string, phase: Call['phase'], ...operands: Expression[]): Call => ({
  kind: 'call',
  name,
  phase,
  operands,
});

function requireBag(operands: readonly Evaluator[], { name, at }: Call): Evaluator {
  if (operands.length === 1 && kindOf(operands[0].field) === 'bag') return operands[0];
  const given = operands.map(({ field }) => printType(typeOf(field))).join(', ');
  throw new PigpipeError('TYPE_MISMATCH', `${name} takes one bag, such as a group's rows, not (${given}).`, { at });
}

/** The value that each tuple contributes, in the type that the aggregate computes with. */
function contribution(bag: Field, kinds: ResultKinds, { name, at }: Call): Contribution {
  const schema = schemaOfTuple(elementOf(bag));
  const kind = isUnknown(schema) || schema.fields.length === 1 ? kinds[kindOf(fieldAt(schema, 0))] : undefined;
  const field = kind && foreignResult(fieldAt(schema, 0), kinds);
  if (field) return { kind: 'coerce', field, operands: [FIRST], at };
  if (kind) return { kind: 'cast', type: { kind }, operands: [FIRST], at };
  const wanted = kinds === SUM_KINDS ? 'numbers' : 'numbers, chararrays or datetimes';
  const message = `${name} takes a bag of ${wanted} in one column, as in ${name}(rows.x), not ${printType(typeOf(bag))}.`;
  throw new PigpipeError('TYPE_MISMATCH', message, { at });
}

/** The least or greatest value keeps the Arrow type that it came as, and a sum of decimals their scale. */
function foreignResult(value: Field, kinds: ResultKinds): Field | undefined {
  const { precision = 0, scale } = originOf(value)?.type ?? {};
  if (kinds === EXTREME_KINDS) return originOf(value) && kindOf(value) !== 'bytearray' ? value : undefined;
  const digits = DECIMAL_DIGITS.find((most) => precision <= most);
  return digits && scale !== undefined ? withOrigin(value, decimalOrigin(digits - scale, scale)) : undefined;
}

function casting(value: Contribution): (tuple: Schema) => Evaluator {
  return (tuple) => {
    const first = compileField(FIRST, tuple);
    return value.kind === 'cast' ? castTo(first, value.type, value.at) : coerce(first, value.field, value.at);
  };
}

/** An aggregate whose result follows from each bag's values. */
function overValues(
  bag: Evaluator,
  valuesOf: (tuple: Schema) => Evaluator,
  resultOf: (field: Field) => Field,
  reduce: (values: Column, field: Field, offsets: Int32Array, bags: Column) => Column,
): Evaluator {
  const schema = schemaOfTuple(elementOf(bag.field));
  const values = valuesOf(schema);
  return {
    field: resultOf(values.field),
    evaluate(evaluation) {
      const bags = bag.evaluate(evaluation);
      const batch = rowsOfTuples(bags.children[0], schema);
      const wanted = evaluation.wanted && elementsOfRows(offsetsOf(bags), evaluation.wanted);
      return reduce(values.evaluate({ batch, warn: evaluation.warn, wanted }), values.field, offsetsOf(bags), bags);
    },
  };
}

function countAlgebra(initial: Expression): Algebra {
  return {
    states: [{ initial, reducer: 'sum' }],
    final: ([count]) => ({
      kind: 'conditional',
      operands: [{ kind: 'isNull', operands: [count] }, literal('long', '0'), count],
    }),
  };
}

/** Every tuple counts for COUNT_STAR, and for COUNT one with nothing in it does not. */
function counted(bag: Field, countsNulls: boolean): ExpressionOf<'field' | 'literal'> {
  if (countsNulls) return literal('boolean', 'true');
  return schemaOfTuple(elementOf(bag)).fields.length > 0 ? FIRST : { kind: 'literal', type: 'int', text: null };
}

function counter(summary: string, countsNulls: boolean): Aggregate<'long'> {
  return {
    summary,
    signatures: [{ parameters: ['bag'], result: 'long' }],
    compile(operands, call) {
      if (call.phase) return { field: LONG, evaluate: (evaluation) => oneForEach(operands[0].evaluate(evaluation)) };
      const bag = requireBag(operands, call);
      return overValues(
        bag,
        (tuple) => {
          const value = counted(bag.field, countsNulls);
          return value.kind === 'field' ? compileField(value, tuple) : compileLiteral(value);
        },
        () => LONG,
        (values, _field, offsets, bags) => countOfLists(values, offsets, validityOf(bags)),
      );
    },
    algebra: (bag) =>
      countAlgebra(countsNulls ? literal('long', '1') : phaseOf('COUNT', 'initial', counted(bag, false))),
  };
}

const SUM: Aggregate<'any'> = {
  summary: 'The sum of the numbers in a bag: a long for ints and longs, and a double for floats and doubles.',
  signatures: [{ parameters: ['bag'], result: 'any' }],
  compile(operands, call) {
    const bag = requireBag(operands, call);
    return overValues(bag, casting(contribution(bag.field, SUM_KINDS, call)), (field) => field, sumOfLists);
  },
  algebra(bag, call) {
    const initial = contribution(bag, SUM_KINDS, call);
    const isDouble = initial.kind === 'cast' && initial.type.kind === 'double';
    return {
      states: [{ initial, reducer: 'sum' }],
      // Pig's sums start from 0.0, and so are never -0.0.
      final: ([sum]) =>
        isDouble ? { kind: 'arithmetic', operator: '+', operands: [sum, literal('double', '0')] } : sum,
    };
  },
};

const averageField = (sum: Field): Field => scalarField(kindOf(sum).startsWith('big') ? 'bigdecimal' : 'double');

const AVG: Aggregate<'any'> = {
  summary: 'The mean of the numbers in a bag: a double, or a bigdecimal for numbers of any size.',
  signatures: [{ parameters: ['bag'], result: 'any' }],
  compile(operands, call) {
    if (call.phase) {
      const [sum, count] = operands;
      return {
        field: averageField(sum.field),
        evaluate: (evaluation) => averageOf(sum.evaluate(evaluation), sum.field, count.evaluate(evaluation)),
      };
    }
    const bag = requireBag(operands, call);
    return overValues(bag, casting(contribution(bag.field, SUM_KINDS, call)), averageField, (values, field, offsets) =>
      averageOf(sumOfLists(values, field, offsets), field, countOfLists(values, offsets)),
    );
  },
  algebra(bag, call) {
    const initial = contribution(bag, SUM_KINDS, call);
    return {
      states: [
        { initial, reducer: 'sum' },
        { initial: phaseOf('COUNT', 'initial', initial), reducer: 'sum' },
      ],
      final: (states) => phaseOf('AVG', 'final', ...states),
    };
  },
};

function extreme(summary: string, reducer: 'min' | 'max'): Aggregate<'any'> {
  return {
    summary,
    signatures: [{ parameters: ['bag'], result: 'any' }],
    compile(operands, call) {
      const bag = requireBag(operands, call);
      return overValues(
        bag,
        casting(contribution(bag.field, EXTREME_KINDS, call)),
        (field) => field,
        (values, field, offsets) => extremeOfLists({ column: values, field, descending: reducer === 'max' }, offsets),
      );
    },
    algebra: (bag, call) => ({
      states: [{ initial: contribution(bag, EXTREME_KINDS, call), reducer }],
      final: ([state]) => state,
    }),
  };
}

export const AGGREGATE_FUNCTIONS = {
  COUNT: counter('The number of tuples in a bag whose first field is not null.', false),
  COUNT_STAR: counter('The number of tuples in a bag.', true),
  SUM,
  AVG,
  MIN: extreme('The least value in a bag. Bytearrays are read as doubles.', 'min'),
  MAX: extreme('The greatest value in a bag. Bytearrays are read as doubles.', 'max'),
};

/** Pig also has a class for each type, such as LongSum, which a script may name. */
export function aggregateOfClass(name: string): BuiltIn | undefined {
  const [, type, family] =
    /^(Int|Long|Float|Double|BigInteger|BigDecimal|String|DateTime)(Sum|Avg|Min|Max)$/.exec(name) ?? [];
  if (!type || (/String|DateTime/.test(type) && /Sum|Avg/.test(family))) return undefined;
  return AGGREGATE_FUNCTIONS[family.toUpperCase() as 'SUM' | 'AVG' | 'MIN' | 'MAX'];
}
