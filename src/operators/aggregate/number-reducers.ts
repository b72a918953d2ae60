// States that are numbers lie at the end of a record, where a kernel can merge those of another record into them.
import type { Schema } from 'apache-arrow';
import { numberTypeOf } from '../../columns/number-type.ts';
import type { Reducer } from '../../expressions/functions/declaration.ts';
import { MAXIMUM, MINIMUM, SUM } from '../../kernels/constants.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import { type RecordList, widthOf } from '../../records/pack.ts';
import { kindOf } from '../../schema/arrow-fields.ts';

const KERNEL_REDUCERS = { sum: SUM, min: MINIMUM, max: MAXIMUM };

export interface NumberReducer {
  readonly type: number;
  readonly reducer: number;
  /** Where the state is, counted back from the end of a record. */
  readonly fromEnd: number;
}

/** Undefined unless every state is such a number. */
export function numberReducersOf(reducers: readonly Reducer[], { fields }: Schema): NumberReducer[] | undefined {
  const found: NumberReducer[] = [];
  let fromEnd = 0;
  for (const [index, reducer] of reducers.toReversed().entries()) {
    const field = fields[fields.length - 1 - index];
    const type = numberTypeOf(kindOf(field));
    if (type === undefined || typeof reducer !== 'string') return undefined;
    fromEnd += 1 + widthOf(field.type);
    found.push({ type, reducer: KERNEL_REDUCERS[reducer], fromEnd });
  }
  return found;
}

/** `targets` lists the record that each is merged into, which may be itself. */
export function reduceInPlace(
  { kernels }: Workspace,
  reducers: readonly NumberReducer[],
  { list, count }: RecordList,
  targets: Address,
): void {
  for (const { type, reducer, fromEnd } of reducers)
    kernels.reduceRecords(type, reducer, fromEnd, list, targets, count);
}
