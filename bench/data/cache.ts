import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DataSet } from './data-set.ts';
import { writeLines } from './write-lines.ts';

export const CACHE_DIRECTORY: string = fileURLToPath(new URL('../.cache', import.meta.url));

/** The path of the data set's first `rowCount` rows, generated on first use. Empty the cache if a generator changes. */
export function cachedFile(dataSet: DataSet, rowCount: number): string {
  const path = join(CACHE_DIRECTORY, `${dataSet.name}-${rowCount}.${dataSet.extension}`);
  if (existsSync(path)) return path;
  mkdirSync(CACHE_DIRECTORY, { recursive: true });
  // Renamed when complete, so that an interrupted run leaves no short file to be mistaken for a whole one.
  const partialPath = `${path}.partial`;
  try {
    writeLines(dataSet, rowCount, partialPath);
    renameSync(partialPath, path);
  } finally {
    rmSync(partialPath, { force: true });
  }
  return path;
}
