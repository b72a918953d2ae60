// The functions that give something new each time.
import { threadId } from 'node:worker_threads';
import { quote } from '../../errors/quote.ts';
import { BadArgument, type CallSite, overload } from './overload.ts';
import { overloaded } from './overloaded.ts';

const MULTIPLIER = 0x5deece66dn;

/** The sequence of java.util.Random, so that a seed gives the numbers that it gives in Pig. */
function seededRandom(seed: bigint): () => number {
  let state = seed ^ MULTIPLIER;
  function nextBits(count: bigint): number {
    state = BigInt.asUintN(48, state * MULTIPLIER + 11n);
    return Number(state >> (48n - count));
  }
  return () => (nextBits(26n) * 2 ** 27 + nextBits(27n)) / 2 ** 53;
}

function random({ call: { settings: [seed] = [], task } }: CallSite): () => number {
  if (seed === undefined) return task ? seededRandom(BigInt(task.seed)) : Math.random;
  if (!/^[+-]?\d+$/.test(seed)) throw new BadArgument(`the seed must be a whole number, not ${quote(seed)}.`);
  return seededRandom(BigInt(seed));
}

let tasksBegun = 0;

/** As in Pig, a task's number and a count within it. Pairing the thread with its own count keeps tasks apart. */
function uniqueId({ call }: CallSite): () => string {
  let task = call.task?.number;
  let count = 0;
  return () => {
    task ??= ((threadId + tasksBegun) * (threadId + tasksBegun++ + 1)) / 2 + threadId;
    return `${task}-${count++}`;
  };
}

export const GENERATOR_FUNCTIONS = {
  RANDOM: {
    ...overloaded(
      'A number from 0 up to but not including 1. DEFINE may give it a seed.',
      overload([], 'double', { prepare: random }),
    ),
    isVolatile: true,
  },
  UniqueID: {
    ...overloaded(
      'A text such as `0-17` that no other row of the run gets.',
      overload([], 'chararray', { prepare: uniqueId }, { name: () => 'uniqueid' }),
    ),
    isVolatile: true,
  },
};
