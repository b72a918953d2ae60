// The ways in which rows move between tasks. Each runs the stages that lead up to it.
import { sequence } from '../../columns/lists.ts';
import type { Piece } from '../encode.ts';
import { openParcel } from '../threads/parcel.ts';
import type { Accounting, Accounts } from './accounts.ts';
import { valueOfBlock } from './blocks.ts';
import { fetchBlocks } from './fetch-blocks.ts';
import { frameHeader } from './frames.ts';
import type { Cargo, Keys, Outcome, Partitioner, Route } from './program.ts';
import type { Round, Session } from './session.ts';
import { runFromTrueStarts } from './split-starts.ts';
import { readingOf, routed, type Spread, taskCountOf } from './stages.ts';

export class Exchanges {
  readonly session: Session;
  readonly #accounts: Accounts;

  constructor(session: Session, accounts: Accounts) {
    this.session = session;
    this.#accounts = accounts;
  }

  /** Runs the tasks, each of which has a partition of its own. */
  finish(spread: Spread, route: Route, accounting?: Accounting): Promise<Round> {
    return this.#run([spread], () => route, taskCountOf(spread.stages), accounting);
  }

  /** The same rows in the same order, to be read any number of times. Each task knows how many come before its own. */
  async keep(spread: Spread, accounting?: Accounting): Promise<Spread> {
    return readingOf(await this.finish(spread, { kind: 'keep' }, accounting), [spread]);
  }

  /** Within a partition, the rows of each input stay in order. */
  partition(inputs: readonly Spread[], partitionerOf: (input: number) => Partitioner, count: number): Promise<Round> {
    return count === 1 ? this.gather(inputs) : this.#run(inputs, partitionerOf, count);
  }

  gather(inputs: readonly Spread[]): Promise<Round> {
    return this.#run(inputs, () => ({ kind: 'gather' }), 1);
  }

  /** Partitions that follow each other in the order of the keys, and are of about one size. */
  async ranges(inputs: readonly Spread[], keys: readonly Keys[], count: number): Promise<Round> {
    if (count === 1) return this.gather(inputs);
    const sampled: Round[] = [];
    for (const [side, input] of inputs.entries()) {
      sampled.push(await this.finish(input, { kind: 'keep', sampling: keys[side] }));
    }
    const bounds = boundsOf(
      sampled.flatMap(({ outcomes }) => outcomes),
      count,
    );
    const kept = sampled.map((round, side) => readingOf(round, [inputs[side]]));
    return this.#run(kept, (side) => ({ kind: 'range', keys: keys[side], bounds }), count);
  }

  /** Gives every task all the rows of a round, as a file whose name this returns. They are never in memory at once. */
  async broadcast(round: Round): Promise<string> {
    const blocks = this.#blocksOf(round);
    async function* frames(): AsyncGenerator<Uint8Array> {
      for await (const block of blocks) yield* [frameHeader(0, block.length), block];
    }
    return this.session.ship(frames());
  }

  /** Brings the rows to this process. */
  async *fetch(spread: Spread, route: Route = { kind: 'keep' }, accounting?: Accounting): AsyncGenerator<Piece> {
    for await (const block of this.#blocksOf(await this.finish(spread, route, accounting))) {
      const cargo = valueOfBlock<Cargo>(block);
      yield 'parcel' in cargo
        ? { kind: 'batch', batch: openParcel(cargo.parcel, spread.schema) }
        : { kind: 'segment', segment: cargo.segment };
    }
  }

  #blocksOf(round: Round): AsyncGenerator<Buffer> {
    return fetchBlocks(this.session, round, [...sequence(round.partitionCount)]);
  }

  async #run(
    inputs: readonly Spread[],
    routeOf: (input: number) => Route,
    partitionCount: number,
    accounting: Accounting = {},
  ): Promise<Round> {
    const stages = inputs.flatMap((spread, input) => routed(spread, routeOf(input), input));
    const round = await runFromTrueStarts(this.session, stages, partitionCount);
    await this.#accounts.settle(this.session, stages, round, accounting);
    return round;
  }
}

/** A sampled key stands for its share of its task's rows. */
function boundsOf(outcomes: readonly Outcome[], count: number): Uint8Array[] {
  const keys = outcomes.flatMap(({ sample = [], rows }) => sample.map((key) => ({ key, rows: rows / sample.length })));
  const share = outcomes.reduce((sum, { rows }) => sum + rows, 0) / count;
  const bounds: Uint8Array[] = [];
  let before = 0;
  for (const { key, rows } of keys.sort((left, right) => Buffer.compare(left.key, right.key))) {
    if (before >= share * (bounds.length + 1) && bounds.length < count - 1) bounds.push(key);
    before += rows;
  }
  return bounds;
}
