import { sequence } from '../columns/lists.ts';
import { takeRows } from '../columns/take.ts';
import { evaluateConstant } from '../expressions/constant.ts';
import { type Operator, sameSchema } from './operator.ts';
import type { StepOf } from './steps.ts';

const GOLDEN_RATIO = 0x9e3779b9;

/** Draws once for each row in turn, so a seed picks the same rows however they are cut into batches. */
export const sample: Operator<StepOf<'sample'>> = {
  schema: sameSchema,
  async *run({ rate, seed = Math.random() * 2 ** 32, before = 0 }, [{ batches }], { warn }) {
    const share = Number(evaluateConstant(rate, warn));
    const draw = randomNumbers(seed, before);
    for await (const batch of batches) {
      const rows = sequence(batch.numRows).filter(() => draw() < share);
      if (rows.length > 0) yield takeRows(batch, rows);
    }
  },
};

/** From 0 up to 1: a counter that steps by the golden ratio, scrambled. */
function randomNumbers(seed: number, skipped: number): () => number {
  let counter = scramble(seed ^ scramble(seed / 2 ** 32)) + Math.imul(skipped, GOLDEN_RATIO);
  return () => {
    counter = (counter + GOLDEN_RATIO) | 0;
    return scramble(counter) / 2 ** 32;
  };
}

function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return (twice ^ (twice >>> 15)) >>> 0;
}
