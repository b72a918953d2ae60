// Random programs over random data, against a naive model. README.md says how to run more of them.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inDirectory } from '../support/files.ts';
import { checkRows, checkStores } from './check-program.ts';
import { largePrograms, optimizablePrograms, programsOverFiles, smallPrograms } from './program-kinds.ts';
import { STEPS } from './programs.ts';
import {
  batchSizes,
  budgets,
  clusters,
  forcedSpills,
  ruleSets,
  sometimes,
  threadCounts,
  together,
} from './settings.ts';

const SCALE = Number(process.env.MODEL_SCALE ?? 1);
const SEED = Number(process.env.MODEL_SEED ?? 1);

const smallTasks = threadCounts([300, 40]);
const anySettings = together(...[batchSizes, forcedSpills, smallTasks, ruleSets].map(sometimes));

/** Each property has a seed of its own, so that they do not all try the same programs. */
function holds(name, runCount, arbitraries, check, checkAfterwards = () => {}) {
  test(name, { timeout: 120_000 * Math.max(1, SCALE) }, async () => {
    inDirectory();
    const results = [];
    const property = fc.asyncProperty(...arbitraries, async (...values) => void results.push(await check(...values)));
    const seed = SEED * 1000 + [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
    const { failed, errorInstance } = await fc.check(property, { seed, numRuns: Math.ceil(runCount * SCALE) });
    // The error lists the smallest program that fails, which says more than the numbers that made it.
    if (failed) throw errorInstance;
    checkAfterwards(results);
  });
}

const largestBag = (value) =>
  Array.isArray(value) ? value.reduce((most, member) => Math.max(most, largestBag(member)), value.length) : 0;

/** A bag of hundreds of tuples may not fit in a budget as small as these. */
async function checkWithinBudget(program, options) {
  try {
    return await checkStores(program, program.relations.slice(-1), options);
  } catch (error) {
    const hasLargeBag = program.relations.some(({ rows }) => rows.some((row) => largestBag(row) > 300));
    if (error.code !== 'LIMIT_EXCEEDED' || !hasLargeBag) throw error;
  }
}

describe("a program gives the model's rows", () => {
  holds('whatever the size of its batches', 300, [smallPrograms, batchSizes], checkRows);

  holds('when every operator spills', 200, [smallPrograms, together(forcedSpills, batchSizes)], checkRows);

  holds('on threads', 150, [smallPrograms, together(smallTasks, batchSizes, sometimes(forcedSpills))], checkRows);

  holds(
    'on a cluster',
    40,
    [programsOverFiles, together(clusters, batchSizes, sometimes(forcedSpills), sometimes(ruleSets))],
    checkRows,
  );

  holds("whichever of the optimizer's rules are on", 500, [optimizablePrograms, ruleSets], checkRows);

  holds(
    'in each of several stores',
    100,
    [smallPrograms, fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), anySettings],
    (program, picks, options) => {
      const { relations } = program;
      return checkStores(
        program,
        [relations.at(-1), ...picks.map((pick) => relations[pick % relations.length])],
        options,
      );
    },
    (runs) => expect(runs.some(({ threads }) => threads > 1)).toBe(true),
  );

  holds(
    'from more data than its memory holds',
    14,
    [largePrograms, together(budgets, sometimes(threadCounts([60_000])))],
    checkWithinBudget,
    (runs) => expect(runs.some((statistics) => statistics?.spills.bytes > 0)).toBe(true),
  );
});

test('the programs use every step, and most of them give rows', () => {
  const programs = fc.sample(smallPrograms, { seed: SEED, numRuns: 300 });
  expect(new Set(programs.flatMap(({ stepNames }) => stepNames))).toEqual(new Set(Object.keys(STEPS)));
  expect(programs.filter(({ relations }) => relations.at(-1).rows.length > 0).length).toBeGreaterThan(200);
});
