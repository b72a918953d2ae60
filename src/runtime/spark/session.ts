import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { serialize } from 'node:v8';
import { type Chunks, writeChunks } from '../../io/write-chunks.ts';
import { addressOf, compareAddresses, valueOfBlock } from './blocks.ts';
import type { Bundle } from './bundle-module.ts';
import type { Cluster, ShippedStage } from './cluster.ts';
import {
  type Amount,
  notesPartition,
  type Origin,
  type Outcome,
  outcomesPartition,
  type Program,
  type Settings,
  type Task,
} from './program.ts';
import type { RoutedStage, Stage } from './stages.ts';

/** Tasks that ran at once, into one shuffle. */
export interface Round {
  readonly shuffle: number;
  readonly partitionCount: number;
  /** One for each task, from the attempt that Spark has kept. */
  readonly outcomes: readonly Outcome[];
  /** By partition. */
  readonly rows: readonly number[];
  readonly bytes: readonly number[];
}

/** A run's use of a cluster. */
export class Session {
  readonly cluster: Cluster;
  readonly #settings: Settings;
  readonly #originOf: (from: Stage['from']) => Origin;
  readonly #modules = new Map<string, string>();
  readonly #shipping = new Map<string, Promise<string>>();
  #tasksBegun = 0;
  #latestCall: Promise<unknown> = Promise.resolve();

  constructor(cluster: Cluster, settings: Settings, originOf: (from: Stage['from']) => Origin) {
    this.cluster = cluster;
    this.#settings = settings;
    this.#originOf = originOf;
  }

  /** The outcomes come through the shuffle too, so each task counts once, however often it was tried. */
  async run(stages: readonly RoutedStage[], partitionCount: number): Promise<Round> {
    let index = 0;
    const shipped = stages
      .filter(({ shares }) => shares.length > 0)
      .map(({ from, steps, route, input, shares }): ShippedStage => {
        const [settings, modules, origin] = [this.#settings, this.#modules, this.#originOf(from)];
        return {
          program: serialize({ settings, modules, origin, steps, route, partitionCount, input } satisfies Program),
          reads: 'shuffle' in from ? from.shuffle : undefined,
          tasks: shares.map((share) => ({
            partition: share.partition,
            bytes: serialize({ ...share, index: index++, serial: this.#tasksBegun++ } satisfies Task),
          })),
        };
      });
    const allPartitions = notesPartition(partitionCount) + 1;
    const shuffle = index > 0 ? await this.#inTurn(() => this.cluster.shuffle(shipped, allPartitions)) : -1;
    const blocks = index > 0 ? await this.collect(shuffle, [outcomesPartition(partitionCount)]) : [];
    const outcomes = blocks.map(valueOfBlock<Outcome>);
    const totals = (measure: keyof Amount): number[] => {
      const sums = Array(allPartitions).fill(0);
      for (const { sent } of outcomes) for (const [partition, amount] of sent) sums[partition] += amount[measure];
      return sums;
    };
    return { shuffle, partitionCount, outcomes, rows: totals('rows').slice(0, partitionCount), bytes: totals('bytes') };
  }

  /** The blocks of a few small partitions, in order. */
  async collect(shuffle: number, partitions: readonly number[]): Promise<Buffer[]> {
    const blocks = await this.#inTurn(() => this.cluster.collect(shuffle, partitions));
    return blocks.sort((left, right) => compareAddresses(addressOf(left), addressOf(right)));
  }

  /** Gives every later task a file, under the name that this returns. */
  async ship(contents: Chunks, extension = ''): Promise<string> {
    const name = `pigpipe-${randomUUID()}${extension}`;
    const path = join(this.cluster.directory, name);
    await writeChunks(
      { chunks: Readable.from(contents, { highWaterMark: 1 }), isDisposable: false, isFlushedLater: true },
      path,
    );
    await this.#inTurn(() => this.cluster.ship(path));
    return name;
  }

  /** Once, however many outputs ask. */
  async shipModule({ module, bytes, extension }: Bundle): Promise<void> {
    const shipping = this.#shipping.get(module) ?? this.ship([bytes], extension);
    this.#shipping.set(module, shipping);
    this.#modules.set(module, await shipping);
  }

  /** The outputs of a run go on side by side. */
  #inTurn<Result>(call: () => Promise<Result>): Promise<Result> {
    const result = this.#latestCall.then(call);
    this.#latestCall = result.then(
      () => {},
      () => {},
    );
    return result;
  }
}
