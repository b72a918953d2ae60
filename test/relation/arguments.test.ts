import { expect, test } from 'vitest';
import { compileScript, from, input, operators, startSession, storeAll } from '../../src/index.ts';
import { collector } from '../support/streams.ts';

const rows = from([{ n: 1 }]);
const misspelt = { memroy: '1MB' };

test.each([
  ...['toArray', 'rows', 'batches', 'toArrow', 'toReadable', 'dump', 'explain', 'illustrate'].map((verb) => [
    verb,
    () => rows[verb](misspelt),
  ]),
  ['store', () => rows.store(collector(), misspelt)],
  ['storeAll', () => storeAll([{ relation: rows, into: collector() }], misspelt)],
  ['toTransform', () => input().toTransform(misspelt)],
  ['an operator', () => operators.with(misspelt)],
  ['a script', async () => (await compileScript('')).run(misspelt)],
  ['a session', async () => (await startSession()).run('', misspelt)],
])('%s refuses a misspelt option of its run', async (_, run) => {
  await expect(async () => run()).rejects.toThrow('has no option "memroy". Did you mean "memory"?');
});

test("a script's misspelt option, and a format's option in the wrong place, are refused", async () => {
  await expect(compileScript('', { propertes: {} })).rejects.toThrow('Did you mean "properties"?');
  await expect(rows.store(collector(), { delimiter: ';' })).rejects.toThrow(`A format's own go within "options".`);
});

test('a second argument to a method is not dropped', () => {
  expect(() => rows.foreach((r) => r.n.add(1, 2))).toThrow('add takes one argument');
});
