// For each step, where its rows must be so that its tasks, one after another, give what one process gives.
import { open } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Schema } from 'apache-arrow';
import type { Warn } from '../../errors/warnings.ts';
import type { Expression, SortKey } from '../../expressions/expression.ts';
import { someNode } from '../../expressions/traverse.ts';
import { reading } from '../../io/io-error.ts';
import { rowCountOf } from '../../operators/limit.ts';
import { operatorOf } from '../../operators/operator-table.ts';
import { expressionsOf } from '../../operators/step-expressions.ts';
import type { BoundStep, StepOf } from '../../operators/steps.ts';
import { isGenerator, isSeeded } from '../placement.ts';
import type { Exchanges } from './exchanges.ts';
import type { Keys } from './program.ts';
import type { Round } from './session.ts';
import { readingOf, routed, type Spread, withStep } from './stages.ts';

export interface Spreading {
  readonly exchanges: Exchanges;
  /** Of the step's output. */
  readonly schema: Schema;
  /** PARALLEL, if it is given; and what it comes to. */
  readonly parallel: number | undefined;
  readonly partitionCount: number;
  readonly warn: Warn;
}

export async function spreadStep(step: BoundStep, inputs: readonly Spread[], spreading: Spreading): Promise<Spread> {
  const { exchanges, schema, partitionCount } = spreading;
  const [input] = inputs;
  const after = (round: Round): Spread => withStep(readingOf(round, inputs), { step }, schema);
  const keyed = async (keys: readonly Keys[], keepsOrder: boolean): Promise<Spread> =>
    after(
      await (keepsOrder
        ? exchanges.ranges(inputs, keys, partitionCount)
        : exchanges.partition(inputs, (side) => ({ kind: 'hash', keys: keys[side] }), partitionCount)),
    );
  if (needsOneTask(step)) return after(await exchanges.gather(inputs));
  switch (step.kind) {
    case 'union': {
      const sourceBytes = inputs.reduce((sum, each) => sum + each.sourceBytes, 0);
      return withStep({ schema, sourceBytes, stages: inputs.flatMap(({ stages }) => stages) }, { step });
    }
    case 'stream':
      return spreadCommand(step, input, spreading);
    case 'limit':
      return spreadLimit(step, input, spreading);
    case 'sample':
      return withStep(step.seed === undefined ? input : await exchanges.keep(input), { step });
    case 'distinct': {
      const thinned = withStep(input, { step: { kind: 'aggregate', reducers: [], using: 'partial' } });
      return spreadStep({ kind: 'aggregate', reducers: [] }, [thinned], spreading);
    }
    case 'aggregate':
      if (step.using === 'partial') return withStep(input, { step });
      return keyed([schema.fields.length - step.reducers.length], step.using !== undefined);
    case 'group':
      return keyed(
        step.sides.map(({ key }) => ascending([key])),
        step.using !== undefined,
      );
    case 'join':
      if (step.using === 'replicated') return spreadReplicated(step, inputs, spreading);
      return keyed(
        step.sides.map(({ keys }) => ascending(keys)),
        step.using === 'merge',
      );
    case 'cross':
      return spreadCross(step, inputs, spreading);
    case 'order':
      if (!step.limit) return keyed([step.keys], true);
      return withStep(readingOf(await exchanges.gather([withStep(input, { step })]), inputs), { step, isQuiet: true });
    case 'rank':
      return spreadRank(step, input, spreading);
    default:
      return withStep(input, { step }, schema);
  }
}

/** A seeded sequence runs through all the rows, and a random key cannot be computed twice. */
function needsOneTask(step: BoundStep): boolean {
  const goesRowByRow = ['filter', 'foreach', 'assert', 'await'].includes(step.kind);
  const test = goesRowByRow ? isSeeded : isGenerator;
  return expressionsOf(step).some((expression) => someNode(expression, test));
}

/** One command sees all the rows, as it may count or sort them. */
async function spreadCommand(step: StepOf<'stream'>, input: Spread, { exchanges, schema }: Spreading): Promise<Spread> {
  const directory = resolve(step.directory ?? '.');
  const copies: string[] = [];
  for (const path of step.ships ?? []) {
    const file = await reading(path, () => open(resolve(directory, path)));
    copies.push(await reading(path, () => exchanges.session.ship(file.createReadStream())));
  }
  return withStep(
    readingOf(await exchanges.gather([input]), [input]),
    { step: { ...step, directory }, copies },
    schema,
  );
}

async function spreadLimit(step: StepOf<'limit'>, input: Spread, { exchanges, warn }: Spreading): Promise<Spread> {
  const enough = rowCountOf(step.count, warn);
  const limitTo = (count: number): BoundStep => ({
    ...step,
    count: { kind: 'literal', type: 'long', text: `${count}` },
  });
  if (enough === 0) return { ...input, stages: [] };
  const limit = { step: limitTo(Math.min(enough, Number.MAX_SAFE_INTEGER)) };
  const kept = await exchanges.keep(withStep(input, limit), { enough });
  const stages = kept.stages.map((stage) => ({
    ...stage,
    shares: stage.shares.filter(({ before = 0 }) => before < enough),
  }));
  return withStep({ ...kept, stages }, limit);
}

async function spreadRank(step: StepOf<'rank'>, input: Spread, spreading: Spreading): Promise<Spread> {
  const { exchanges, schema, partitionCount } = spreading;
  if (step.keys.length === 0) return withStep(await exchanges.keep(input), { step }, schema);
  const round = await exchanges.ranges([input], [step.keys], partitionCount);
  const counts = step.dense && partitionCount > 1 ? await countKeys(step.keys, round, input, exchanges) : round.rows;
  return withStep(readingOf(round, [input], counts), { step }, schema);
}

/** How many different keys each partition has. An error here is left for the ranking to meet. */
async function countKeys(
  keys: readonly SortKey[],
  round: Round,
  input: Spread,
  exchanges: Exchanges,
): Promise<number[]> {
  const step: BoundStep = { kind: 'foreach', items: keys.map(({ expression }) => ({ expression })) };
  const columns = withStep(readingOf(round, [input]), { step }, operatorOf(step).schema(step, [input.schema]));
  const counting = routed(withStep(columns, { step: { kind: 'distinct' } }), { kind: 'count' });
  const outcomes = [...(await exchanges.session.run(counting, 0)).outcomes];
  return round.rows.map((rows) => (rows > 0 ? (outcomes.shift()?.rows ?? 0) : 0));
}

async function spreadReplicated(
  step: StepOf<'join'>,
  [large, small]: readonly Spread[],
  spreading: Spreading,
): Promise<Spread> {
  const { exchanges, schema } = spreading;
  const file = await exchanges.broadcast(await exchanges.finish(small, { kind: 'keep' }));
  const sourceBytes = large.sourceBytes + small.sourceBytes;
  return withStep(
    { ...large, sourceBytes },
    { step, broadcast: { file, schema: small.schema, isFirst: false } },
    schema,
  );
}

/** Both inputs are run first, since their sources do not tell which is the smaller: it may be a total of the other. */
async function spreadCross(step: StepOf<'cross'>, inputs: readonly Spread[], spreading: Spreading): Promise<Spread> {
  const { exchanges, schema, parallel } = spreading;
  const rounds: Round[] = [];
  for (const input of inputs) rounds.push(await exchanges.finish(input, { kind: 'keep' }));
  const [first, second] = rounds.map(({ bytes, partitionCount }) =>
    bytes.slice(0, partitionCount).reduce((sum, each) => sum + each, 0),
  );
  const [small, large] = first < second ? [0, 1] : [1, 0];
  const broadcast = {
    file: await exchanges.broadcast(rounds[small]),
    schema: inputs[small].schema,
    isFirst: small === 0,
  };
  const kept = readingOf(rounds[large], [inputs[large]]);
  const dealt = parallel
    ? readingOf(await exchanges.partition([kept], () => ({ kind: 'deal' }), parallel), [kept])
    : kept;
  const sourceBytes = inputs[0].sourceBytes + inputs[1].sourceBytes;
  return withStep({ ...dealt, sourceBytes }, { step, broadcast }, schema);
}

function ascending(keys: readonly Expression[]): SortKey[] {
  return keys.map((expression) => ({ expression, descending: false }));
}
