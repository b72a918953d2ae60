import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Relation } from '../../src/index.ts';
import { markdownTable, verdict } from '../races/results-table.ts';
import { nowhere, pigpipe } from './library.ts';

/** Ten times the size takes a hundred times as long if something is quadratic. */
const MOST_RATIO = 20;

const { from, load, sum } = pigpipe;
const range = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));
const eachColumn = <Value>(count: number, make: (name: string) => Value): Record<string, Value> =>
  Object.fromEntries(range(count, (index) => [`c${index}`, make(`c${index}`)]));
const wide = (count: number): Relation => from(range(20, (row) => eachColumn(count, () => row))) as Relation;

async function stored(relation: Relation, path: string): Promise<Relation> {
  await relation.store(path);
  return load(path);
}

function smallFiles(count: number, directory: string): Relation {
  mkdirSync(directory);
  for (let index = 0; index < count; index++) writeFileSync(join(directory, `${index}.csv`), `n,s\n${index},a\n`);
  return load(directory);
}

/** Each makes a job of a size, with a path of its own to use. */
const JOBS: Record<string, [size: number, make: (size: number, path: string) => Relation | Promise<Relation>]> = {
  ...Object.fromEntries(
    ['csv', 'jsonl', 'parquet', 'arrow'].map((format) => [
      `columns of ${format}`,
      [10_000, (size: number, path: string) => stored(wide(size), `${path}.${format}`)],
    ]),
  ),
  'columns, each computed': [10_000, (size) => wide(size).foreach((r) => eachColumn(size, (name) => r[name].add(1)))],
  'columns, each summed': [
    10_000,
    (size) =>
      wide(size)
        .group('c0')
        .foreach((g) => eachColumn(size, (name) => sum(g.rows[name]))),
  ],
  'columns, sorted and joined': [
    10_000,
    (size) =>
      wide(size)
        .order('c1')
        .join(wide(size), { on: 'c0', prefixes: ['a', 'b'] }),
  ],
  'small files': [10_000, smallFiles],
  'keys that differ only in their top bits': [
    500_000,
    (size) => from(range(size, (n) => ({ n: BigInt(n) << 44n }))).distinct() as Relation,
  ],
  'filters in a chain': [
    10_000,
    (size) => range(size, Number).reduce((rows, n) => rows.filter((r) => r.c0.neq(-n)), wide(1)),
  ],
  'unions in a chain': [1000, (size) => range(size, () => wide(1)).reduce((all, one) => all.union(one))],
};

export async function growthTable(directory: string): Promise<string> {
  const rows: string[][] = [];
  let pathCount = 0;
  for (const [name, [size, make]] of Object.entries(JOBS)) {
    const seconds: number[] = [];
    // The first run only warms up.
    for (const each of [size / 10, size / 10, size]) {
      const relation = await make(each, join(directory, String(pathCount++)));
      const start = performance.now();
      await relation.store(nowhere(), { using: 'pig' });
      seconds.push((performance.now() - start) / 1000);
    }
    const ratio = seconds[2] / seconds[1];
    rows.push([
      `${size.toLocaleString('en')} ${name}`,
      `${seconds[2].toFixed(2)} s`,
      ratio.toFixed(1) + verdict(ratio, MOST_RATIO),
    ]);
  }
  return markdownTable(['job', 'time', 'over that of a tenth'], rows);
}
