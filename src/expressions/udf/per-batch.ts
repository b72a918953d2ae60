import { types } from 'node:util';
import { Field, Schema, type Vector } from 'apache-arrow';
import { importChunks } from '../../columns/arrow/import-column.ts';
import { nearestField } from '../../columns/arrow/nearest-field.ts';
import { batchWithoutZones, makeBatch } from '../../columns/batch.ts';
import { setPositions } from '../../columns/bitmap.ts';
import { type Column, makeColumn } from '../../columns/column.ts';
import { shown } from '../../columns/javascript/wrong-value.ts';
import { sequence } from '../../columns/lists.ts';
import { numberTypeOf } from '../../columns/number-type.ts';
import { toJavaScript } from '../../columns/rows.ts';
import { take, takeRows } from '../../columns/take.ts';
import { fromValues } from '../../columns/values.ts';
import { kindOf, renamed } from '../../schema/arrow-fields.ts';
import { haveSameLayout, isDynamic } from '../../schema/nested-fields.ts';
import type { Evaluator } from '../evaluator.ts';
import { refuseArguments } from './arguments.ts';
import type { Call, UserCall } from './user-call.ts';

/** Calls a function with a vector for each operand, of the wanted rows alone. */
export function compilePerBatch(call: Call, userCall: UserCall, operands: readonly Evaluator[]): Evaluator {
  if (operands.length === 0) refuseArguments(call, 'is called for each batch, so it needs an argument.');
  if (operands.some(({ field, spreads }) => spreads || isDynamic(field))) {
    refuseArguments(call, 'takes vectors, so each argument needs a type. Cast it.');
  }
  const schema = new Schema(operands.map(({ field }, position) => renamed(field, undefined, position)));
  return {
    field: userCall.field,
    evaluate(evaluation) {
      const { batch, wanted, warn } = evaluation;
      const rows = wanted ? setPositions(wanted, batch.numRows) : sequence(batch.numRows);
      const columns = operands.map((operand) => operand.evaluate(evaluation));
      // Taking copies, so the function may keep or change what it gets, and reuse what it gives.
      const given = batchWithoutZones(takeRows(makeBatch(schema, columns, batch.numRows), rows));
      const vectors = operands.map((_, position) => given.getChildAt(position));
      const result = rows.length > 0 ? userCall.invoke(userCall.context(warn), vectors) : [];
      const places = new Int32Array(batch.numRows).fill(-1);
      for (let index = 0; index < rows.length; index++) places[rows[index]] = index;
      return take(columnOfResult(result, rows.length, userCall), places);
    },
  };
}

function columnOfResult(result: unknown, rowCount: number, userCall: UserCall): Column {
  const { field } = userCall;
  userCall.refusePromise(result);
  if (!isVector(result) && !Array.isArray(result) && !types.isTypedArray(result)) {
    userCall.refuse(`must give a vector or an array, not ${shown(result)}.`);
  }
  if (result.length !== rowCount) userCall.refuse(`gave ${result.length} values for ${rowCount} rows.`);
  const accepted = (values: ArrayLike<unknown>): Column =>
    fromValues(
      Array.from(values, (value) => userCall.accept(value)),
      field,
    );
  if (!isVector(result)) {
    const isReady = numberTypeOf(kindOf(field)) !== undefined && result.constructor === field.type.ArrayType;
    return isReady ? makeColumn(field.type, rowCount, { values: result as ArrayBufferView }) : accepted(result);
  }
  const nearest = nearestField(new Field('result', result.type));
  if (!field.type.children && haveSameLayout(nearest, field)) return importChunks(result.data, field);
  return accepted(toJavaScript(importChunks(result.data, nearest), nearest));
}

function isVector(value: unknown): value is Vector {
  return typeof (value as Vector | undefined)?.getChildAt === 'function' && Array.isArray((value as Vector).data);
}
