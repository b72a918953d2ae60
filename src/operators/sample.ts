import { sequence } from '../columns/lists.ts';
import { takeRows } from '../columns/take.ts';
import { evaluateConstant } from '../expressions/constant.ts';
import { type Operator, sameSchema } from './operator.ts';
import type { StepOf } from './steps.ts';

/** Draws once for each row in turn, so a seed picks the same rows however they are cut into batches. */
export const sample: Operator<StepOf<'sample'>> = {
  schema: sameSchema,
  async *run({ rate, seed = Math.random() * 2 ** 32 }, [{ batches }], { warn }) {
    const share = Number(evaluateConstant(rate, warn));
    const draw = randomNumbers(seed);
    for await (const batch of batches) {
      const rows = sequence(batch.numRows).filter(() => draw() < share);
      if (rows.length > 0) yield takeRows(batch, rows);
    }
  },
};

/** From 0 up to 1: a counter that steps by the golden ratio, scrambled. */
function randomNumbers(seed: number): () => number {
  let counter = scramble(seed ^ scramble(seed / 2 ** 32));
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    return scramble(counter) / 2 ** 32;
  };
}

function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return (twice ^ (twice >>> 15)) >>> 0;
}
