// One script with every kind of step, for the stand-in and for Spark itself.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';

const lines = (count, lineOf) => Array.from({ length: count }, (_, row) => `${lineOf(row)}\n`).join('');

/** Keys repeat, some are null, and the notes have line breaks after which a line looks like a record. */
export const filesOf = (rowCount) => ({
  'hits.tsv': lines(rowCount, (row) => [row, row % 11 ? `u${(row * 7919) % 41}` : '', (row * 31) % 17].join('\t')),
  'users.tsv': lines(30, (row) => [row % 9 ? `u${row + 20}` : '', `name${row}`].join('\t')),
  'notes.csv': `id,note\n${lines(rowCount / 4, (row) => `${row},"${'1,x\n'.repeat(row % 23)}end ${row}"`)}`,
  'lib/shout.mjs': 'export const shout = (text) => text?.toUpperCase();\n',
  'udfs.mjs': `import { shout } from './lib/shout.mjs';
    export const loud = { parameters: ['chararray'], returns: 'chararray', perRow: shout };`,
});

/** By alias: its statement, and whether the order of its rows is promised. */
const RESULTS = {
  sums: ['FOREACH (GROUP hits BY user PARALLEL 3) GENERATE group, COUNT_STAR(hits), SUM(hits.ms)', false],
  bags: ['COGROUP hits BY user, users BY user', false],
  outer_join: ['JOIN hits BY user FULL, users BY user', false],
  replicated: ["JOIN hits BY user LEFT, users BY user USING 'replicated'", false],
  unique: ['DISTINCT (FOREACH hits GENERATE user, ms)', false],
  sorted: ['ORDER hits BY ms DESC, user PARALLEL 3', true],
  merged: ["JOIN hits BY id, (FOREACH hits GENERATE id * 2 AS twice) BY twice USING 'merge'", true],
  ranks: ['RANK hits BY ms DENSE', true],
  numbers: ['RANK (UNION (FOREACH hits GENERATE user), (FOREACH users GENERATE user))', true],
  top: ['LIMIT (ORDER hits BY ms) 25', true],
  pairs: ['CROSS (LIMIT users 3), hits', false],
  shares: ['FOREACH hits GENERATE id, loud(user), ms * 1000 / total.ms', true],
  counted: ['STREAM hits THROUGH `wc -l` AS (lines:int)', true],
  notes: ["LOAD 'notes.csv' USING Csv()", true],
};

export const scriptInto = (directory) => `
  REGISTER 'udfs.mjs';
  hits = LOAD 'hits.tsv' AS (id:int, user:chararray, ms:long);
  users = LOAD 'users.tsv' AS (user:chararray, name:chararray);
  ASSERT hits BY id >= 0;
  total = FOREACH (GROUP hits ALL) GENERATE SUM(hits.ms) AS ms;
  ${Object.entries(RESULTS)
    .map(([alias, [statement]]) => `${alias} = ${statement}; STORE ${alias} INTO '${directory}/${alias}';`)
    .join('\n')}`;

export function textOfParts(directory) {
  const parts = readdirSync(directory).filter((name) => name.startsWith('part-'));
  return parts.map((name) => readFileSync(join(directory, name), 'utf8')).join('');
}

export function expectSameResults(directory, expected) {
  expect(readdirSync(directory)).toEqual(Object.keys(RESULTS).sort());
  for (const [alias, [, isOrdered]] of Object.entries(RESULTS)) {
    const [ours, theirs] = [directory, expected].map((root) => textOfParts(join(root, alias)).split('\n'));
    expect(theirs.length, alias).toBeGreaterThan(1);
    expect(isOrdered ? ours : ours.sort(), alias).toEqual(isOrdered ? theirs : theirs.sort());
  }
  expect(readdirSync(join(directory, 'sorted'))).toEqual(['_SUCCESS', 'part-r-00000', 'part-r-00001', 'part-r-00002']);
}

/** What does not depend on where a job runs, nor on the order in which it opens its inputs. */
export const comparable = ({ inputs, outputs, rejected, warnings }) => ({
  inputs: inputs.toSorted((left, right) => left.location.localeCompare(right.location)),
  outputs: outputs.map(({ rows, bytes }) => ({ rows, bytes })),
  rejected,
  warnings,
});
