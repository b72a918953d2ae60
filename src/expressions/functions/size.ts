import { type Column, makeColumn, validityOf } from '../../columns/column.ts';
import type { Boxed, Datum } from '../../columns/datum.ts';
import { lengthAt } from '../../columns/lists.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import { isDynamic, isOpenTuple } from '../../schema/nested-fields.ts';
import type { BuiltIn } from './declaration.ts';
import { longColumn } from './map-numbers.ts';
import { type CallSite, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';
import { lengthsOf, utf16Lengths } from './text-buffers.ts';

function always(size: number, column: Column): Column {
  return longColumn(new Int32Array(column.length).fill(size), validityOf(column));
}

function tupleSizes([column]: readonly Column[], { operands: [{ field }] }: CallSite): Column {
  return isOpenTuple(field) ? lengthsOf([column]) : always(column.children.length, column);
}

function sizeOfDynamic(boxed: Datum): bigint {
  const { kind, value } = boxed as Boxed;
  if (value instanceof Map) return BigInt(value.size);
  return ['chararray', 'bytearray', 'tuple', 'bag'].includes(kind) ? BigInt((value as ArrayLike<unknown>).length) : 1n;
}

const ONES = { columns: ([column]: readonly Column[]): Column => always(1, column) };
const sizeOfText = overload(['chararray'], 'long', { columns: utf16Lengths });
const sizeOfTuple = overload(['tuple'], 'long', { columns: tupleSizes });
const sizeOfBag = overload(['bag'], 'long', { columns: lengthsOf });
const sizeOfMap = overload(['map'], 'long', { columns: lengthsOf });
const sizeOfUntyped = overload(['bytearray'], 'long', sizeOfDynamic, {
  shortcut: (columns, { operands: [{ field }] }) => (isDynamic(field) ? undefined : lengthsOf(columns)),
  keepsDynamic: true,
});

const ARITY: BuiltIn<readonly [{ readonly parameters: readonly []; readonly rest: 'any'; readonly result: 'int' }]> = {
  summary: 'The number of arguments: `ARITY(*)` is the width of the row.',
  signatures: [{ parameters: [], rest: 'any', result: 'int' }],
  compile(operands) {
    const field = scalarField('int');
    const ranges = operands.filter(({ spreads }) => spreads);
    return {
      field,
      evaluate(evaluation) {
        const values = new Int32Array(evaluation.batch.numRows).fill(operands.length - ranges.length);
        for (const lists of ranges.map((range) => range.evaluate(evaluation))) {
          for (let row = 0; row < values.length; row++) values[row] += lengthAt(lists, row);
        }
        return makeColumn(field.type, values.length, { values });
      },
    };
  },
};

export const SIZE_FUNCTIONS = {
  SIZE: overloaded(
    'The UTF-16 units of a chararray, the bytes of a bytearray, the members of a tuple, bag or map, and 1 for a number.',
    sizeOfText,
    sizeOfUntyped,
    sizeOfTuple,
    sizeOfBag,
    sizeOfMap,
    overload(['double'], 'long', ONES),
  ),
  ARITY,
  StringSize: overloaded('`SIZE` for one type.', sizeOfText),
  TupleSize: overloaded('`SIZE` for one type.', sizeOfTuple),
  BagSize: overloaded('`SIZE` for one type.', sizeOfBag),
  MapSize: overloaded('`SIZE` for one type.', sizeOfMap),
  ConstantSize: overloaded('1 for any value.', overload(['any'], 'long', ONES)),
};
