import { statfsSync } from 'node:fs';
import { join } from 'node:path';
import { cachedFile } from '../../data/cache.ts';
import { hits } from '../../data/hits.ts';
import { HITS_SCHEMA } from '../../data/hits-schema.ts';
import { writeLines } from '../../data/write-lines.ts';
import { countRows } from '../checks/query.ts';
import { pigpipe } from '../contestants.ts';
import type { Contestant, Race } from '../race.ts';
import { quote } from '../sql.ts';

// Some 110 bytes of text and 35 of Parquet, with room to spare.
const DISK_BYTES_PER_ROW = 200;

export const scale: Race = {
  name: 'ten times the rows: delimited text to Parquet',
  targets: { timeRatio: 12, peakMegabytes: 250 },
  runMultiplier: 0.4,
  prepare({ rowCount, scratchDirectory }) {
    const scaledRowCount = rowCount * 10;
    requireFreeSpace(scratchDirectory, scaledRowCount * DISK_BYTES_PER_ROW);
    const input = join(scratchDirectory, 'hits.tsv');
    const output = join(scratchDirectory, 'out.parquet');
    writeLines(hits, scaledRowCount, input);
    const convert = (from: string, to: string): Contestant =>
      pigpipe(['convert', from, to, '--schema', HITS_SCHEMA], { output: to });
    return {
      ours: convert(input, output),
      peers: [{ ...convert(cachedFile(hits, rowCount), join(scratchDirectory, 'small.parquet')), name: 'a tenth' }],
      async check() {
        const written = await countRows(`read_parquet(${quote(output)})`);
        if (written !== scaledRowCount) throw new Error(`pigpipe wrote ${written} rows of ${scaledRowCount}.`);
      },
    };
  },
};

function requireFreeSpace(directory: string, neededBytes: number): void {
  const { bavail: freeBlocks, bsize: blockBytes } = statfsSync(directory);
  if (freeBlocks * blockBytes >= neededBytes) return;
  throw new Error(`${directory} needs ${(neededBytes / 1e9).toFixed(1)} GB free. Make room, or lower --rows.`);
}
