// Plans that give one row for each group: its key, and then the states of its aggregates.
import type { Field } from 'apache-arrow';
import { type Expression, fieldNode } from '../../../expressions/expression.ts';
import type { Reducer } from '../../../expressions/functions/declaration.ts';
import { readsOpenRange, rewrite } from '../../../expressions/traverse.ts';
import { kindOf } from '../../../schema/arrow-fields.ts';
import { membersOf } from '../../../schema/nested-fields.ts';
import { type BoundNode, schemaOf } from '../../bound-plan.ts';
import { type BagView, overRow } from './bag-view.ts';
import { DistinctList } from './distinct-list.ts';

export type GroupNode = Extract<BoundNode, { kind: 'group' }>;

export interface State {
  readonly view: BagView;
  readonly initial: Expression;
  readonly reducer: Reducer;
}

/** Rows of a key and some states, not yet merged. */
interface Branch {
  readonly side: number;
  readonly node: BoundNode;
  readonly states: readonly State[];
}

const NULL: Expression = { kind: 'literal', type: 'bytearray', text: null };

/** With several sides there is one more column after the key, which keeps their null keys apart. */
export function planStates(group: GroupNode, states: readonly State[]): BoundNode {
  const branches = group.sides.flatMap((_, side) =>
    branchesOf(
      group,
      side,
      states.filter(({ view }) => view.side === side),
    ),
  );
  const fields = new Map<State, Field>(
    branches.flatMap(({ node, states: own }) =>
      own.map((state, index) => [state, schemaOf(node).fields[index + 1]] as const),
    ),
  );
  const reducers = states.map(({ reducer }) => reducer);
  const inputs = branches.map(({ side, node, states: own }) => {
    const keys =
      group.sides.length > 1 ? [fieldNode(0), sideOfNullKey(schemaOf(node).fields[0], side)] : [fieldNode(0)];
    const columns = states.map(
      (state): Expression =>
        own.includes(state)
          ? fieldNode(own.indexOf(state) + 1)
          : { kind: 'constant', field: fields.get(state) as Field, encoded: null },
    );
    const rows = project(node, [...keys, ...columns]);
    // What has been through a DISTINCT is on the calling thread already.
    return group.using || own.some(({ view }) => view.distinctOf) ? rows : partial(rows, reducers);
  });
  const { alias, at, parallel } = group;
  const input: BoundNode = inputs.length === 1 ? inputs[0] : { kind: 'union', inputs };
  return {
    kind: 'aggregate',
    inputs: [input],
    reducers,
    using: group.using ? 'collected' : undefined,
    alias,
    at,
    parallel,
  };
}

/** A branch for each nested DISTINCT. States whose order does not count ride along with the first, to save a pass. */
function branchesOf(group: GroupNode, side: number, states: readonly State[]): Branch[] {
  const [input, { key }] = [group.inputs[side], group.sides[side]];
  const plain = states.filter(({ view }) => !view.distinctOf);
  const distincts = new DistinctList<BagView>();
  const distinctOf = new Map(
    states.map((state) => [state, state.view.distinctOf && distincts.add(state.view.distinctOf)]),
  );
  const ridesAlong = distincts.items.length > 0 && plain.every(({ reducer }) => typeof reducer === 'string');
  const branches = distincts.items.map(({ guard, fields = [] }, index): Branch => {
    const riders = ridesAlong && index === 0 ? plain : [];
    const own = states.filter((state) => distinctOf.get(state) === index);
    const tuple = guard ? [guard, ...fields.map((field) => guarded(field, guard))] : fields;
    const reducers = riders.map(({ reducer }) => reducer);
    const rows = partial(startStates(input, [key, ...tuple], riders), reducers);
    const distinct: BoundNode = { kind: 'aggregate', inputs: [rows], reducers, parallel: group.parallel };
    const kept = [0, ...riders.map((_, rider) => 1 + tuple.length + rider)].map(fieldNode);
    return { side, node: startStates(distinct, kept, own, 1), states: [...riders, ...own] };
  });
  return ridesAlong ? branches : [{ side, node: startStates(input, [key], plain), states: plain }, ...branches];
}

/** Some columns, and then each state's first value. The views read the input's columns from `offset` on. */
function startStates(input: BoundNode, kept: readonly Expression[], states: readonly State[], offset = 0): BoundNode {
  // What several states read is computed once, so that a bad value raises one warning.
  const values = new DistinctList();
  const computed = (expression: Expression): Expression =>
    fieldNode(kept.length + values.add(shifted(expression, offset)));
  const initials = states.map(({ view, initial }): Expression => {
    const isPhase =
      initial.kind === 'call' && initial.phase && !(initial.udf && view.guard) && !readsOpenRange(initial);
    const read = (part: Expression): Expression => computed(guarded(overRow(part, view), view.guard));
    return isPhase ? { ...initial, operands: initial.operands.map(read) } : read(initial);
  });
  return project(project(input, [...kept, ...values.items]), [
    ...kept.map((_, position) => fieldNode(position)),
    ...initials,
  ]);
}

function shifted(expression: Expression, offset: number): Expression {
  return rewrite(expression, (node, depth) =>
    node.kind === 'field' && depth === 0 ? fieldNode(Number(node.reference) + offset) : undefined,
  );
}

function guarded(value: Expression, guard: Expression | undefined): Expression {
  return guard ? { kind: 'conditional', operands: [guard, value, NULL] } : value;
}

function sideOfNullKey(key: Field, side: number): Expression {
  const nullTests = (value: Expression, field: Field): Expression[] => [
    { kind: 'isNull', operands: [value] },
    ...(kindOf(field) === 'tuple' ? membersOf(field) : []).flatMap((member, position) =>
      nullTests({ kind: 'member', operands: [value], references: [position] }, member),
    ),
  ];
  return guarded(
    { kind: 'literal', type: 'int', text: String(side) },
    { kind: 'or', operands: nullTests(fieldNode(0), key) },
  );
}

function partial(input: BoundNode, reducers: readonly Reducer[]): BoundNode {
  return { kind: 'aggregate', inputs: [input], reducers, using: 'partial' };
}

/** The columns keep what names they have, for explaining the plan. */
export function project(input: BoundNode, expressions: readonly Expression[]): BoundNode {
  const isIdentity = expressions.every((part, position) => part.kind === 'field' && part.reference === position);
  if (isIdentity && input.kind === 'foreach' && expressions.length === schemaOf(input).fields.length) return input;
  return { kind: 'foreach', inputs: [input], items: expressions.map((expression) => ({ expression })) };
}
