import { createRequire } from 'node:module';

/** Each with the last version of Node that is known to have it. */
const FLAGS = {
  // V8's nursery would grow to 32 MB, and hold dead batches for longer.
  '--semi-space-growth-factor=1': 24,
  // Optimizing the code that runs once for each batch costs more than it gains.
  '--interrupt-budget=2000000': 20,
};

/** For the command alone, as it holds for the whole process. A worker that starts later refuses the cached bytecode. */
export function tuneV8(): void {
  // A small job is over before it would need this module.
  const { setFlagsFromString }: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  for (const [flag, lastVersion] of Object.entries(FLAGS))
    if (Number.parseInt(process.versions.node, 10) <= lastVersion) setFlagsFromString(flag);
}
