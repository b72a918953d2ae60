import { mkdir, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Tally } from '../tally.ts';
import type { Exchanges } from './exchanges.ts';
import type { Parts } from './program.ts';
import { type Spread, taskCountOf } from './stages.ts';

const LEAST_DIGITS = 5;

/** Has each task write its own files into the draft of a directory. Gives how many they are, and their bytes. */
export async function writeParts(
  spread: Spread,
  parts: Parts,
  exchanges: Exchanges,
  tally: Tally,
): Promise<{ fileCount: number; bytes: number }> {
  // Beside the directory, so that an attempt that Spark has given up on can never write into the output.
  const attempts = `${parts.directory}-attempts`;
  await mkdir(attempts);
  const digits = Math.max(LEAST_DIGITS, String(taskCountOf(spread.stages)).length);
  const { outcomes } = await exchanges.finish(
    spread,
    { ...parts, kind: 'parts', directory: attempts, digits },
    { tally },
  );
  const total = { fileCount: 0, bytes: 0 };
  for (const { attempt, files, bytes } of outcomes.flatMap(({ written }) => written ?? [])) {
    for (const file of files) {
      const path = join(parts.directory, file);
      await mkdir(dirname(path), { recursive: true });
      await rename(join(attempts, attempt, file), path);
    }
    total.fileCount += files.length;
    total.bytes += bytes;
  }
  return total;
}
