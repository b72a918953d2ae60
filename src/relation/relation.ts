import type { Duplex } from 'node:stream';
import type { PlanNode } from '../plan/logical-plan.ts';
import { refuse } from './arguments.ts';
import { referenceOf } from './column-range.ts';
import type { Columns } from './column-types.ts';
import type { DeclaredSchema, SchemaOf } from './declared-types.ts';
import type { Condition, ExprOf, Fields, Named } from './expr.ts';
import { exprOf } from './expr-node.ts';
import { conditionOf } from './fields.ts';
import { Runnable } from './runnable.ts';
import type { ColumnName, Generated, Keys, NameOrRange, Selected } from './selection-types.ts';
import { type BlockingOptions, type LabelledStep, labelsOf } from './verbs/blocking.ts';
import { type Cogrouped, type CogroupOptions, cogroupStep } from './verbs/cogroup.ts';
import { type CrossOptions, crossStep } from './verbs/cross.ts';
import { type CubeKey, type CubeOptions, cubeStep, rollupStep } from './verbs/cube.ts';
import { type Extended, extendStep } from './verbs/extend.ts';
import { foreachItems } from './verbs/foreach.ts';
import { type Grouped, type GroupKey, type GroupOptions, groupAllStep, groupStep } from './verbs/group.ts';
import { type Joined, type JoinOptions, type JoinType, joinStep } from './verbs/join.ts';
import { type Count, countOf } from './verbs/limit.ts';
import { type OrderKey, orderStep, type Ranked, type RankOptions, rankStep } from './verbs/order.ts';
import { type NewNames, type Renamed, renameStep } from './verbs/rename.ts';
import { type Rate, type SampleOptions, sampleStep } from './verbs/sample.ts';
import type { COLUMNS, Inputs, KeysOfEach, Others, PrefixList, SharedKeys } from './verbs/several-inputs.ts';
import { type Branch, splitSteps } from './verbs/split.ts';
import { type CustomStepOptions, type StreamOptions, streamStep, transformStep } from './verbs/stream.ts';
import { type UnionOptions, type United, unionStep } from './verbs/union.ts';

/**
 * A table that is described but not yet read. Every step gives a new relation, and building does no I/O. A callback
 * runs once, to build an expression; it never sees a row.
 */
export class Relation<
  /** @ts-expect-error: one with more columns can stand for one with fewer, but the compiler cannot prove it. */
  out C extends Columns = Columns,
> extends Runnable<C> {
  /** Only for the type checker. */
  declare readonly [COLUMNS]: C;

  /** Keeps the rows in which the condition is true. */
  filter(condition: (row: Fields<C>) => Condition): Relation<C> {
    return this.#then({ kind: 'filter', condition: conditionOf(condition) });
  }

  /** Ends the run with an error at the first row in which the condition is not true. */
  assert(condition: (row: Fields<C>) => Condition, message?: string): Relation<C> {
    if (typeof (message ?? '') !== 'string') refuse("an assertion's message is a string.");
    return this.#then({ kind: 'assert', condition: conditionOf(condition), message });
  }

  /** A relation for each branch. A row goes to every branch whose condition is true. */
  split<Name extends string>(branches: { readonly [Each in Name]: Branch<C> }): Record<Name, Relation<C>> {
    const relations = splitSteps(branches).map(([name, step]) => [name, this.#then(step)]);
    return Object.fromEntries(relations);
  }

  /** Generates a column for each key of an object, or for each item of a list. */
  foreach<const Result extends Generated<C>>(generate: (row: Fields<C>) => Result): Relation<Selected<C, Result>>;
  /** Keeps these columns, in this order. */
  foreach<const Names extends readonly ColumnName<C>[]>(
    ...names: Names
  ): Relation<{ [Name in keyof Pick<C, Names[number]>]: C[Name] }>;
  /** The same, with ranges among them. */
  foreach<const Names extends readonly NameOrRange<C>[]>(...names: Names): Relation<Selected<C, Names>>;
  foreach(...given: readonly unknown[]): unknown {
    return this.#then({ kind: 'foreach', items: foreachItems(given, 'row') });
  }

  /** Adds columns at the end. One that has the name of a column takes its place. */
  extend<const Result extends Generated<C>>(
    generate: (row: Fields<C>) => Result,
  ): Relation<Extended<C, Selected<C, Result>>> {
    return this.#then(extendStep(generate));
  }

  /** Takes `{ old: 'new' }`, and keeps the other columns as they are. */
  rename<const Names extends NewNames<C, Names>>(names: Names): Relation<Renamed<C, Names>> {
    return this.#then(renameStep(names));
  }

  /** Keeps the first rows, and stops reading once it has them. */
  limit(count: Count): Relation<C> {
    return this.#then({ kind: 'limit', count: countOf(count) });
  }

  /** Keeps each row with this probability. */
  sample(rate: Rate, options: SampleOptions = {}): Relation<C> {
    return this.#then(sampleStep(rate, options));
  }

  distinct(options: BlockingOptions = {}): Relation<C> {
    return this.#then({ kind: 'distinct', ...labelsOf('distinct', options) });
  }

  /** A stable sort, with nulls lowest: `order(['errors', 'desc'], 'user')`. Options come last. */
  order(...keys: readonly (OrderKey<C> | BlockingOptions)[]): Relation<C> {
    return this.#then(orderStep(keys));
  }

  /** Sorts, and puts each row's rank in a first column. Without keys it numbers the rows. Options come last. */
  rank<const Name extends string = 'rank'>(
    ...keys: readonly (OrderKey<C> | RankOptions<Name>)[]
  ): Relation<Ranked<C, Name>> {
    return this.#then(rankStep(keys));
  }

  /** A row for each key, with the key as `group` and its rows as the bag `rows`. */
  group<const By extends Keys<C>>(keys: By, options: GroupOptions = {}): Relation<Grouped<C, GroupKey<C, By>>> {
    return this.#then(groupStep(keys, options));
  }

  /** One group of all the rows, or none if there are no rows. */
  groupAll(options: BlockingOptions = {}): Relation<Grouped<C, 'chararray'>> {
    return this.#then(groupAllStep(options));
  }

  /** Groups by every subset of the dimensions. Those that a group leaves out are null. */
  cube<const By extends Keys<C>, const Levels extends Keys<C>>(
    dimensions: By,
    options: CubeOptions<Levels> = {},
  ): Relation<Grouped<C, CubeKey<C, By, Levels>>> {
    return this.#then(cubeStep(dimensions, options));
  }

  /** Groups by all of the dimensions, by all but the last, and so on down to none. */
  rollup<const By extends Keys<C>>(
    dimensions: By,
    options: BlockingOptions = {},
  ): Relation<Grouped<C, CubeKey<C, By>>> {
    return this.#then(rollupStep(dimensions, options));
  }

  /** A row for each key, with the key as `group` and a bag for each input. */
  cogroup<
    Other extends Others,
    const Bags extends readonly string[],
    const On extends SharedKeys<Inputs<C, Other>>,
    const By extends KeysOfEach<Inputs<C, Other>>,
  >(others: Other, options: CogroupOptions<On, By, Bags>): Relation<Cogrouped<Inputs<C, Other>, On, By, Bags>> {
    return this.#with(others, (inputCount) => cogroupStep(inputCount, options));
  }

  /** Pairs the rows whose keys are equal. A null key matches nothing. */
  join<Other extends Others, Type extends JoinType = 'inner', const Prefixes extends PrefixList = []>(
    others: Other,
    options: JoinOptions<NoInfer<SharedKeys<Inputs<C, Other>>>, NoInfer<KeysOfEach<Inputs<C, Other>>>, Type, Prefixes>,
  ): Relation<Joined<Inputs<C, Other>, Type, Prefixes>> {
    return this.#with(others, (inputCount) => joinStep(inputCount, options));
  }

  /** Pairs every row with every row of the others. */
  cross<Other extends Others, const Prefixes extends PrefixList = []>(
    others: Other,
    options: CrossOptions<Prefixes> = {},
  ): Relation<Joined<Inputs<C, Other>, 'inner', Prefixes>> {
    return this.#with(others, (inputCount) => crossStep(inputCount, options));
  }

  /** The rows of all the inputs, duplicates included. */
  union<Other extends Others, ByName extends boolean = false>(
    others: Other,
    options: UnionOptions<ByName> = {},
  ): Relation<United<Inputs<C, Other>, ByName>> {
    return this.#with(others, () => unionStep(options));
  }

  /** Sends the rows through a shell command, as delimited lines. */
  stream<const Declared extends DeclaredSchema = string>(
    command: string,
    options: StreamOptions<Declared> = {},
  ): Relation<SchemaOf<Declared>> {
    return this.#then(streamStep(command, options));
  }

  /** Sends the rows through a Node Transform. Pass a function that makes one, if the relation is to run again. */
  transform<const Declared extends DeclaredSchema = C>(
    custom: Duplex | (() => Duplex),
    options: CustomStepOptions<Declared> = {},
  ): Relation<SchemaOf<Declared>> {
    return this.#then(transformStep(custom, options));
  }

  /** A column of this relation's only row, for the expressions of another. With no row it is null. */
  scalar<Name extends ColumnName<C>>(name: Name): ExprOf<C[Name]> & Named<Name> {
    return exprOf({ kind: 'scalar', relation: this.plan, reference: referenceOf(name) });
  }

  /** Applies a function to this relation, so that one's own operations chain like the others. */
  pipe<Result>(operation: (relation: Relation<C>) => Result): Result {
    return operation(this);
  }

  #then<Next extends Columns>(step: LabelledStep, others: readonly PlanNode[] = []): Relation<Next> {
    return new Relation({ ...step, inputs: [this.plan, ...others] });
  }

  #with<Next extends Columns>(others: unknown, stepOf: (inputCount: number) => LabelledStep): Relation<Next> {
    const plans = [others].flat().map(planOf);
    if (plans.length === 0) refuse('the list of other relations is empty.');
    return this.#then(stepOf(1 + plans.length), plans);
  }
}

export function planOf(relation: unknown): PlanNode {
  return relation instanceof Relation ? relation.plan : refuse('expected a relation, such as load() or from() gives.');
}
