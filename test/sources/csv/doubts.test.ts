import { expect, test } from 'vitest';
import { from, load } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { loadText, read } from '../../support/streams.ts';

async function warningsOf(relation) {
  const messages = [];
  await relation.toArray({ onWarning: ({ message }) => messages.push(message) });
  return messages;
}

test.each([
  ['id,day\n1,3/14/26\n2,4/3/26 9:30\n', '"dateFormat" option'],
  ['id,day\n1,14-Mar-26\n', 'a year of two digits'],
  ['ada,oslo\nbo,rome\ncy,oslo\n', '"header" option'],
  ['name,city\nbo,rome\nname,city\ncy,oslo\n', 'the header is repeated'],
])('%j is doubted', async (text, words) => {
  expect(await warningsOf(loadText(text, { using: 'csv' }))).toEqual([expect.stringContaining(words)]);
});

test.each(['name,city\nbo,rome\n', 'id,version\n1,1.2.10\n'])('%j is not', async (text) => {
  expect(await warningsOf(loadText(text, { using: 'csv' }))).toEqual([]);
});

test('a file that shares no column with the others is doubted', async () => {
  inDirectory({ 'in/1.csv': 'a,b\n1,x\n', 'in/2.csv': 'c,b\n2,y\n', 'in/README': 'Sales\n' });
  expect(await warningsOf(load('in'))).toEqual([expect.stringContaining('none of the columns')]);
});

test('a file of nothing but broken quoting gives bad records, and no rows of nulls', async () => {
  inDirectory({ 'in/1.csv': 'a,b\n1,x\n', 'in/2.csv': '{"a":1,"b":"x"}\n' });
  expect(await read(load('in'))).toEqual({ rows: [[1n, 'x']], warnings: [['bad-record', 1]] });
  await expect(load('in/2.csv').toArray()).rejects.toThrow('no record');
});

test("a row of nulls in a job's own output is kept", async () => {
  inDirectory();
  const rows = [
    { v: 'a', w: 'b', k: 1n },
    { v: null, w: null, k: 1n },
  ];
  await from(rows).store('out.csv', { partitionBy: 'k' });
  expect(await load('out.csv').toArray()).toEqual(rows);
});

test("pandas' numbered columns are a header", async () => {
  expect(await loadText(',0,1\n0,1.5,2.5\n', { using: 'csv' }).toArray()).toEqual([{ $0: 0n, 0: 1.5, 1: 2.5 }]);
});

test("the comma in a log's time makes no table of it", async () => {
  const [{ format }] = await loadText('2026-01-01 10:00:00,123 ERROR boom\n'.repeat(3)).describeInputs();
  expect(format).toBe('pig');
});
