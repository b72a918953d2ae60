import { programOf, recipes, STEPS } from './programs.ts';
import { largeTables, smallTables } from './random/tables.ts';

const COMMON_STEPS = ['filter', 'foreach', 'join', 'groupSummary'];
const ANY_STEP = [...Object.keys(STEPS), ...COMMON_STEPS, ...COMMON_STEPS];
const MOVABLE_STEPS = ['filter', 'filter', 'filter', 'foreach', 'limit'];
const BLOCKING_STEPS = ['order', 'distinct', 'rank', 'group', 'groupSummary', 'cogroupSummary', 'join', 'joinOnName'];

export const smallPrograms = recipes(smallTables, 6, ANY_STEP).map((recipe) => programOf(recipe, 3000));

/** Every other step is one that the optimizer would like to move towards the sources. */
export const optimizablePrograms = recipes(smallTables, 2, ANY_STEP, MOVABLE_STEPS).map((recipe) =>
  programOf(recipe, 3000),
);

export const largePrograms = recipes(largeTables, 2, BLOCKING_STEPS).map((recipe) => programOf(recipe, 200_000));

/** Rows in memory cannot be sent to a cluster. */
export const programsOverFiles = smallPrograms.filter(
  ({ lines }) => !lines.some((line) => /(?<!\.)\bfrom\(/.test(line)),
);
