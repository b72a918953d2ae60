// The one ordering of every type, as bytes: nulls lowest, strings by code point, -0.0 before 0.0, and NaN last.

import { Binary, type Field } from 'apache-arrow';
import { bothValid } from '../columns/bitmap.ts';
import { type Column, instantsOf, makeColumn, offsetsOf, validityOf } from '../columns/column.ts';
import type { Boxed } from '../columns/datum.ts';
import { offsetsOfOwners, ownersOf } from '../columns/lists.ts';
import { orderTypeOf } from '../columns/number-type.ts';
import { hasNanoseconds, nanosecondsOf } from '../columns/precise-datetimes.ts';
import { columnOfSpans, type Spans } from '../columns/spans.ts';
import { take } from '../columns/take.ts';
import { fromValues, toValues } from '../columns/values.ts';
import { BOOLEAN, FIXED } from '../kernels/constants.ts';
import { type Workspace, withWorkspace } from '../kernels/workspace.ts';
import { kindOf, scalarField } from '../schema/arrow-fields.ts';
import { elementOf, hasElements, isDynamic, membersOf } from '../schema/nested-fields.ts';
import { keyOfBoxed, keyOfDecimal } from './boxed-keys.ts';
import { joinElements, type Leaf, packRecords } from './pack.ts';
import { orderOfRows } from './sort-records.ts';

export interface KeyColumn {
  readonly column: Column;
  readonly field: Field;
  readonly descending?: boolean;
}

const BYTEARRAY = scalarField('bytearray');
const INT = scalarField('int');

export function keyLeaves(keys: readonly KeyColumn[]): Leaf[] {
  return keys.flatMap(({ column, field, descending }) => leavesOf(column, field, descending ? -1 : 0, undefined));
}

/** For each row, bytes that are equal and in order where the keys are. */
export function comparableKeys(keys: readonly KeyColumn[], rowCount: number): Column {
  return withWorkspace((workspace) => columnOfSpans(spansOfKeys(workspace, keys, rowCount), new Binary()));
}

export function spansOfKeys(workspace: Workspace, keys: readonly KeyColumn[], count: number): Spans {
  const { list } = packRecords(workspace, { keys: keyLeaves(keys), values: [], rowCount: count });
  const address = workspace.allocateSpans(count);
  workspace.kernels.spansOfKeys(list, count, address);
  return { workspace, address, count };
}

/** The numbers of the rows in the order of their keys, and otherwise in their own. */
export function sortedRows(keys: readonly KeyColumn[], rowCount: number): Int32Array {
  return orderOfRows(keyLeaves(keys), rowCount);
}

/** Where each stretch of rows with equal keys starts, and where the last one ends. There must be a row. */
export function offsetsOfEqualKeys(keys: readonly KeyColumn[], rowCount: number): Int32Array {
  return withWorkspace((workspace) => {
    const { list } = packRecords(workspace, { keys: keyLeaves(keys), values: [], rowCount });
    const address = workspace.allocate(4 * rowCount);
    workspace.kernels.numberGroups(list, rowCount, address);
    const groups = workspace.int32s(address, rowCount);
    return offsetsOfOwners(groups, groups[rowCount - 1] + 1);
  });
}

export function intKey(values: Int32Array, validity?: Uint8Array): KeyColumn {
  return { column: makeColumn(INT.type, values.length, { values, validity }), field: INT };
}

function leavesOf(column: Column, field: Field, detail: number, ofTuple: Uint8Array | undefined): Leaf[] {
  const validity = bothValid(validityOf(column), ofTuple);
  const kind = kindOf(field);
  if (isDynamic(field) || kind === 'biginteger' || kind === 'bigdecimal') {
    const keyOf = isDynamic(field) ? (value: unknown) => keyOfBoxed(value as Boxed) : keyOfDecimal;
    const keys = toValues(column, field).map((value) => (value === null ? null : keyOf(value)));
    return leavesOf(fromValues(keys, BYTEARRAY), BYTEARRAY, detail, validity);
  }
  if (hasElements(field.type)) return leavesOfLists(column, field, detail, validity);
  if (kind === 'datetime' && hasNanoseconds(column)) {
    return [
      ...leavesOf(instantsOf(column), field, detail, validity),
      ...leavesOf(nanosecondsOf(column), INT, detail, validity),
    ];
  }
  if (kind !== 'tuple') {
    return [{ type: kind === 'boolean' ? BOOLEAN : orderTypeOf(kind), detail, column: instantsOf(column), validity }];
  }
  const members = membersOf(field).flatMap((member, index) =>
    leavesOf(column.children[index], member, detail, validity),
  );
  return [{ type: FIXED, detail, column, validity }, ...members];
}

/** As in Pig, the shorter of two lists comes first. The order within a bag or a map does not count. */
function leavesOfLists(lists: Column, field: Field, detail: number, validity: Uint8Array | undefined): Leaf[] {
  const offsets = offsetsOf(lists);
  const [elements] = lists.children;
  let keys = comparableKeys([{ column: elements, field: elementOf(field) }], elements.length);
  if (kindOf(field) !== 'tuple') {
    keys = take(keys, sortedRows([intKey(ownersOf(offsets)), { column: keys, field: BYTEARRAY }], keys.length));
  }
  const lengths = offsets.subarray(1).map((end, row) => end - offsets[row]);
  return [
    ...leavesOf(intKey(lengths).column, INT, detail, validity),
    ...leavesOf(joinElements(lists, offsetsOf(keys), keys.values), BYTEARRAY, detail, validity),
  ];
}
