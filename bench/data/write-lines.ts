import { closeSync, openSync, writeFileSync } from 'node:fs';
import type { DataSet } from './data-set.ts';

// Few enough that a chunk's strings die young, which is most of the generator's speed.
const LINES_PER_WRITE = 500;

export function writeLines(dataSet: DataSet, rowCount: number, path: string): void {
  const nextLine = dataSet.startLines();
  const file = openSync(path, 'w');
  try {
    for (let remaining = rowCount; remaining > 0; remaining -= LINES_PER_WRITE) {
      let chunk = '';
      for (let line = Math.min(remaining, LINES_PER_WRITE); line > 0; line--) chunk += nextLine();
      writeFileSync(file, chunk);
    }
  } finally {
    closeSync(file);
  }
}
