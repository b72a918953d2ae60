// After a change to a declaration, run this file with `-u` to rewrite the manual's tables.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { FUNCTIONS } from '../../../src/expressions/functions/function-table.ts';
import { JAVA_METHODS } from '../../../src/expressions/functions/invokers.ts';
import { spellSignature } from '../../../src/expressions/functions/match-overload.ts';

const PAGE = fileURLToPath(new URL('../../../docs/functions.md', import.meta.url));
const MARKED_TABLE = /^<!-- ([A-Z_ ]+) -->\n(?:\|.*\n)*/gm;
const page = readFileSync(PAGE, 'utf8');
// Not eagerly: some families compile expressions, and so must be loaded by way of the table.
const loaders = Object.values(import.meta.glob('../../../src/expressions/functions/*.ts'));
const exported = Object.assign({}, ...(await Promise.all(loaders.map((load) => load()))));

const functionsOf = (families) => families.split(' ').flatMap((family) => Object.entries(exported[family]));

function rowOf([name, { summary, signatures }]) {
  const spelled = signatures.map((signature) => `\`${spellSignature(signature)}: ${signature.result}\``);
  return `| \`${name}\` | ${spelled.join('<br>')} | ${summary.replaceAll('|', '\\|')} |\n`;
}

test('the manual has the tables that the declarations give', async () => {
  const current = page.replace(MARKED_TABLE, (_, families) => {
    const rows = functionsOf(families).map(rowOf).join('');
    return `<!-- ${families} -->\n| function | takes, and gives | what it is |\n| --- | --- | --- |\n${rows}`;
  });
  await expect(current).toMatchFileSnapshot(PAGE);
});

test('the manual lists every function once, and every Java method', () => {
  const listed = [...page.matchAll(MARKED_TABLE)].flatMap(([, families]) =>
    functionsOf(families).map(([name]) => name),
  );
  expect(listed.sort()).toEqual(Object.keys({ ...FUNCTIONS, ...exported.PIGGYBANK_FUNCTIONS }).sort());
  for (const method of Object.keys(JAVA_METHODS)) expect(page).toContain(`\`${method.split('.').at(-1)}\``);
});
