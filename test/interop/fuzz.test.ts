// Files of other writers have the encodings and layouts that pigpipe's own lack.

import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { test } from 'vitest';
import { load } from '../../src/index.ts';
import { mutate, outcomeOf, randomFor, SCALE } from '../safety/mutate.ts';
import { ROOT } from '../support/files.ts';
import { stored } from '../support/streams.ts';

const MOST_BYTES = 20_000;

test.for([
  ['parquet', /\.parquet$/],
  ['arrow', /\.(arrow_file|stream)$/],
])('damaged %s files of other writers', { timeout: 60_000 * SCALE }, async ([using, names], { skip }) => {
  const folder = join(ROOT, '../shared/formats', using);
  if (!existsSync(folder)) skip(`../shared/formats/${using} is absent`);
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = join(folder, name);
    if (!names.test(name) || statSync(path).size > MOST_BYTES) continue;
    // Nothing here waits for the system, and the test runner must get its turn.
    await setImmediate();
    const [original, below] = [readFileSync(path), randomFor(name)];
    for (let round = 0; round < 10 * SCALE; round++) {
      // A few bytes can honestly stand for billions of rows.
      const rows = load(mutate(original, below), { using }).limit(10_000);
      await outcomeOf(stored(rows, 'dump', { limits: { claimedBytes: '16MB' } }), `round ${round} of ${name}`);
    }
  }
});
