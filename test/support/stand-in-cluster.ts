// Does in this process what Spark does, so that the planner and the tasks can be tested without it.
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { frameHeader } from '../../src/runtime/spark/frames.ts';
import { Attempt } from '../../src/runtime/spark/task/attempt.ts';

/**
 * An engine that mixes up the blocks of a shuffle. With `losesTasks`, it runs a shuffle's tasks again for each
 * partition that is read, as if their executors kept dying. `log` has what it was asked for.
 */
export function standInEngine({ parallelism = 3, collectBytes = 2 ** 20, losesTasks = false, onShip = () => {} } = {}) {
  const log = { connections: 0, open: 0, shuffles: [], largestCollect: 0, bytesSent: 0 };
  async function connect(signal) {
    const directory = mkdtempSync(join(tmpdir(), 'pigpipe-stand-in-'));
    const shuffles = [];
    let running = Promise.resolve();
    let closing: Promise<void>;
    log.connections++;
    log.open++;

    async function attempt(frames, send) {
      signal.throwIfAborted();
      const path = join(directory, 'input');
      writeFileSync(path, Buffer.concat(frames.flatMap((bytes) => [frameHeader(0, bytes.length), bytes])));
      const descriptor = openSync(path, 'r');
      await new Attempt(descriptor, directory, send).run().finally(() => closeSync(descriptor));
    }

    async function blocksOf(number, partition, isLost = false) {
      const shuffle = shuffles[number];
      if (!shuffle.partitions || isLost) {
        const partitions = Array.from({ length: shuffle.partitionCount }, () => []);
        for (const { program, reads, tasks } of shuffle.stages) {
          for (const task of tasks) {
            const mayLose = losesTasks && !shuffle.partitions;
            const blocks = reads === undefined ? [] : await blocksOf(reads, task.partition, mayLose);
            await attempt([program, task.bytes, ...blocks], (target, block) => partitions[target].unshift(block));
          }
        }
        shuffle.partitions = partitions;
        log.bytesSent += Buffer.concat(partitions.slice(0, -2).flat()).length;
      }
      return shuffle.partitions[partition];
    }

    async function collect(number, partitions) {
      const blocks = [];
      for (const partition of partitions) {
        if (losesTasks) await blocksOf(number, partition);
        blocks.unshift(...(await blocksOf(number, partition, losesTasks)));
      }
      const isOutcomes = partitions[0] === shuffles[number].partitionCount - 2;
      if (!isOutcomes) log.largestCollect = Math.max(log.largestCollect, Buffer.concat(blocks).length);
      return blocks;
    }

    return {
      parallelism,
      collectBytes,
      directory,
      ship: async () => onShip(),
      async shuffle(stages, partitionCount) {
        log.shuffles.push({ tasks: stages.flatMap(({ tasks }) => tasks).length, partitions: partitionCount - 2 });
        return shuffles.push({ stages, partitionCount }) - 1;
      },
      collect: (number, partitions) => (running = collect(number, partitions)),
      close() {
        closing ??= Promise.allSettled([running]).then(() => {
          log.open--;
          rmSync(directory, { recursive: true });
        });
        return closing;
      },
    };
  }
  return { name: 'spark', connect, log };
}

/** The options of a run on the stand-in, which cut even a small file into several tasks. */
export const onStandIn = (options, tuning) => ({ engine: standInEngine(options), tuning: { taskBytes: 7, ...tuning } });
