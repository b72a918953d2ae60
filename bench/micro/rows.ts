import { deepStrictEqual } from 'node:assert';
import { Readable, Transform } from 'node:stream';
import { parse } from 'csv-parse';
import { load, udf } from '../../src/index.ts';
import { HITS_COLUMNS, HITS_SCHEMA } from '../data/hits-schema.ts';
import type { Comparison } from './comparison.ts';
import { hitsText } from './sample.ts';

type Hit = Record<string, unknown>;

const CONVERSIONS = { int: Number, double: Number, long: BigInt, chararray: String };

const hits = () => load(Readable.from([hitsText]), { using: 'pig', schema: HITS_SCHEMA });
const sectionOf = (url: unknown): string => String(url).slice(1, 4);
const section = udf({ perRow: sectionOf, returns: 'chararray' });

/** What a user would write: csv-parse, told all that it could be, and a Transform that makes each row. */
function byHand(rowOf: (texts: string[]) => Hit): AsyncIterable<Hit> {
  const rows = new Transform({ objectMode: true, transform: (texts, _, done) => done(null, rowOf(texts)) });
  return Readable.from([hitsText])
    .pipe(parse({ delimiter: '\t', quote: false }))
    .pipe(rows);
}

function wholeHit(texts: string[]): Hit {
  const hit: Hit = {};
  HITS_COLUMNS.forEach(([name, type], position) => {
    hit[name] = texts[position] === '' ? null : CONVERSIONS[type](texts[position]);
  });
  return hit;
}

async function all(rows: AsyncIterable<Hit>): Promise<Hit[]> {
  const kept: Hit[] = [];
  for await (const row of rows) kept.push(row);
  return kept;
}

async function countErrors(rows: AsyncIterable<Hit>): Promise<number> {
  let count = 0;
  for await (const { status } of rows) if (status === 500) count++;
  return count;
}

function againstCsvParse(name: string, ours: () => AsyncIterable<Hit>, rowOf: (texts: string[]) => Hit): Comparison {
  return {
    name,
    peerName: 'csv-parse and a Transform',
    ours: () => countErrors(ours()),
    peer: () => countErrors(byHand(rowOf)),
    check: async () => deepStrictEqual(await all(ours()), await all(byHand(rowOf))),
  };
}

export const rowComparisons: Comparison[] = [
  againstCsvParse('`for await` over rows of eleven columns', hits, wholeHit),
  againstCsvParse(
    'a UDF for each row',
    () => hits().foreach((r) => ({ status: r.status, section: section(r.url) })),
    (texts) => ({ status: Number(texts[5]), section: sectionOf(texts[4]) }),
  ),
];
