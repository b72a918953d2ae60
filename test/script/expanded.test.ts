import { expect, test } from 'vitest';
import { compileScript } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';

const MACROS = `
DEFINE count_by(rel, key) RETURNS counts {
  g = GROUP $rel BY $key;
  $counts = FOREACH g GENERATE group, 'g', COUNT($rel);
};
DEFINE twice(rel) RETURNS out {
  g = count_by($rel, n);
  $out = count_by(g, '$2');
};`;

test('the expanded text has no macros, imports or parameters, and gives the same rows', async () => {
  inDirectory({ 'lib/macros.pig': MACROS, in: '1\n1\n2\n' });
  const text =
    "%default f in\nSET pig.import.search.path 'lib'\nIMPORT 'macros.pig';\na = LOAD '$f' AS (n:int);\nb = twice(a);\nDUMP b";
  const expanded = await (await compileScript(text)).expanded();
  expect(expanded.split('\n')).toEqual([
    "SET pig.import.search.path 'lib';",
    "a = LOAD 'in' AS (n:int);",
    'macro_count_by_g_0 = GROUP a BY n;',
    "macro_twice_g_0 = FOREACH macro_count_by_g_0 GENERATE group, 'g', COUNT(a);",
    'macro_count_by_g_1 = GROUP macro_twice_g_0 BY $2;',
    "b = FOREACH macro_count_by_g_1 GENERATE group, 'g', COUNT(macro_twice_g_0);",
    'DUMP b;',
    '',
  ]);
  expect((await runScript(expanded)).lines.sort()).toEqual(['(1,g,1)', '(2,g,1)']);
});

test('a script that calls no macro has no expanded text', async () => {
  expect(await (await compileScript(`${MACROS} a = LOAD 'in';`)).expanded()).toBeUndefined();
});

test('an imported file that is not UTF-8 is warned of', async () => {
  inDirectory({ 'latin1.pig': Buffer.from("a = LOAD 'in';\nb = FILTER a BY $0 == 'zoë';", 'latin1') });
  expect((await runScript("IMPORT 'latin1.pig';")).warnings).toEqual([['invalid-utf8', 2]]);
});
