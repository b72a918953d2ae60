// In these races the peer is pigpipe itself, on one thread.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { checkSameRows } from '../checks/same-rows.ts';
import type { Engine } from '../contestants.ts';
import type { Race } from '../race.ts';
import { quote } from '../sql.ts';

const LEAST_SPEED_UP = 1.6;

type Feeding = 'file' | 'stdin' | 'gzip';

/** `race` must name its input and its output on the command line. */
export function againstOneThread(race: Race, feeding: Feeding = 'file'): Race {
  return {
    name: `two threads over one: ${race.name}${feeding === 'file' ? '' : `, from ${feeding}`}`,
    // Something else must feed a pipe or inflate the file, on the same two cores.
    targets: { timeRatio: feeding === 'file' ? 1 / LEAST_SPEED_UP : undefined },
    prepare(conditions) {
      const { ours } = race.prepare(conditions);
      const input = ours.arguments.find((word) => /\.(tsv|log|jsonl|csv)$/.test(word) && word !== ours.output) ?? '';
      const fed = { file: input, stdin: '-', gzip: feeding === 'gzip' ? gzipped(input) : '' }[feeding];
      const on = (threads: number): Engine => {
        const output = (ours.output as string).replace(/\.\w+$/, `.${threads}$&`);
        const words = ours.arguments.map((word) => (word === input ? fed : word === ours.output ? output : word));
        const pipeFrom = feeding === 'stdin' ? input : undefined;
        return { name: `${threads} thread`, arguments: [...words, '--threads', String(threads)], output, pipeFrom };
      };
      const [two, one] = [on(2), on(1)];
      return { ours: two, peers: [one], check: () => checkSame(two, one) };
    },
  };
}

function gzipped(path: string): string {
  const target = `${path}.gz`;
  if (existsSync(target)) return target;
  writeFileSync(`${target}.partial`, gzipSync(readFileSync(path)));
  renameSync(`${target}.partial`, target);
  return target;
}

async function checkSame(two: Engine, one: Engine): Promise<void> {
  // Parquet's row groups follow the tasks.
  if (two.output.endsWith('.parquet'))
    return checkSameRows(two.output, [one], (path) => `read_parquet(${quote(path)})`);
  const [ours, theirs] = [two, one].map(({ output }) =>
    createHash('sha256').update(readFileSync(output)).digest('hex'),
  );
  if (ours !== theirs) throw new Error('Two threads wrote other bytes than one.');
}
