import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileSteps, PigpipeError } from '../../src/index.ts';
import { printedBy, run } from '../script/run.ts';
import { EXAMPLE_LOG, inDirectory } from '../support/files.ts';
import { loadText, stored } from '../support/streams.ts';

const steps = async (text) =>
  (await stored(loadText('1\ta\n2\tb\n\tc\n', { schema: 'n:int, s:chararray' }).pipe(await compileSteps(text)), 'dump'))
    .text;

test('an error gives the file, line, column, a caret and the nearest name', async () => {
  inDirectory({ in: '' });
  await expect(
    run("hits = LOAD 'in' AS (status:int);\nbad = FILTER hits BY stauts >= 500;\nDUMP bad;"),
  ).rejects.toThrow(
    'job.pig:2:22: no field "stauts". Did you mean "status"?\n  bad = FILTER hits BY stauts >= 500;\n                       ^^^^^^',
  );
});

test.each([
  ['filter n > 1', 'steps:1:8: expected BY, but found "n"'],
  ['filter by n >', 'expected an expression, but found the end'],
  ['filter by n = 1', 'Did you mean ==?'],
  ["filter by s == 'open", 'never closed'],
  ['foreach generate UPER(s)', 'no function "UPER"'],
  ['filter by s == "a"', 'single quotes'],
  ['gruop by n', 'Did you mean "GROUP"?'],
  ['join by n, b by n', 'no step "join"'],
  ['order by n + 1', 'a sort key is a field'],
  ['limit 1 limit 2', 'or ";", but found "limit"'],
  ['foreach generate 99999999999999999999', 'does not fit a long'],
  ['foreach generate $2', 'the last is $1'],
  [`filter by ${'('.repeat(100_000)}`, 'nested too deeply'],
])('steps that are wrong say why (%#)', async (text, message) => {
  await expect(steps(text)).rejects.toThrow(message);
});

test.each([
  ['limit 1; foreach generate s as t:bytearray', '(a)\n'],
  ['', '(1,a)\n(2,b)\n(,c)\n'],
  ['FILTER BY n IS NOT NULL;; limit 1;', '(1,a)\n'],
  ['foreach generate n is null, n == 1; limit 1', '(false,true)\n'],
  ['limit 1; foreach generate 3000000000, -2147483648, n % 0, n -1', '(3000000000,-2147483648,,0)\n'],
  ["filter by s not in ('a', '$b'); foreach generate s", '(b)\n(c)\n'],
  ['group all; foreach generate COUNT(rows), COUNT_STAR($1)', '(2,3)\n'],
  ['group by n is null; foreach generate group, COUNT_STAR(rows) as c; order by c desc', '(false,2)\n(true,1)\n'],
  ['group all; foreach { o = order rows by s desc; l = limit o 1; generate flatten(l.s); } distinct', '(c)\n'],
  ['rank by s desc; filter by rank == 1; sample 1', '(1,,c)\n'],
  ['limit 1; rank; assert by rank == 1', '(1,1,a)\n'],
  ['limit 1; cube by rollup(s); foreach generate flatten(group), COUNT_STAR(cube); order by $0', '(,1)\n(a,1)\n'],
  ["limit 1; foreach generate (2), n * (2), (n > 0 ? (2) : 3), ['k'#n]#CONCAT('k', '')", '((2),2,2,1)\n'],
  ['limit 1; foreach generate n as long, s as all; foreach generate (long), (long)long as l, all', '(1,1,a)\n'],
])('the steps %j', async (text, expected) => {
  expect(await steps(text)).toBe(expected);
});

test('a script stores in order, can load what it stored, and leaves its output open', async () => {
  inDirectory({ 'access.log': readFileSync(EXAMPLE_LOG) });
  const { printed, outputs, output } = await run(`
    unused = LOAD 'missing';
    hits = LOAD 'access.log' USING Log('combined');
    bad=FOREACH (FILTER hits BY status >= 500) GENERATE status, url;
    STORE bad INTO 'bad' USING PigStorage(',');
    STORE bad INTO 'a.parquet' USING ParquetStorer();
    STORE bad INTO 'b.parquet';
    STORE bad INTO 'plain.csv';
    back = LIMIT (LOAD 'bad' USING PigStorage(',') AS (status:int, url)) 1;
    DESCRIBE back
    DUMP back`);
  expect(printed).toMatch(/^back: \{status: int,url: bytearray\}\n\(50\d,\/docs\/5051\)\n$/);
  expect(outputs.map(({ rows }) => rows)).toEqual([27, 27, 27, 27, 1]);
  expect(readFileSync('a.parquet', 'latin1')).toMatch(/^PAR1/);
  expect(readFileSync('b.parquet')).toEqual(readFileSync('a.parquet'));
  expect(readFileSync('plain.csv', 'utf8')).toMatch(/^50\d\t/);
  expect([output.writableEnded, output.listenerCount('error')]).toEqual([false, 0]);
});

test.each([
  'DUMP nothing;',
  "STORE a INTO 'y' USING PigStorage('ab');",
  'b = FILTER a;',
  "b = FILTER a BY nope > 1; STORE b INTO 'y';",
])('%s is found before anything runs', async (mistake) => {
  inDirectory({ in: '1\n' });
  await expect(run(`a = LOAD 'in'; STORE a INTO 'out'; ${mistake}`)).rejects.toBeInstanceOf(PigpipeError);
  expect(existsSync('out')).toBe(false);
});

test("any expression gives a result or one of pigpipe's errors", async () => {
  const token = fc.constantFrom(
    ...`n s $0 1 -1.5 2L 3BI .5BD null true 'x' + - * / % == < and or not ? : ( ) (int) (chararray) (datetime) (boolean)`.split(
      ' ',
    ),
  );
  let results = 0;
  for (const tokens of fc.sample(fc.array(token, { minLength: 1, maxLength: 5 }), { seed: 8, numRuns: 3000 })) {
    await steps(`foreach generate ${tokens.join(' ')}`).then(
      () => results++,
      (error) => expect(error).toBeInstanceOf(PigpipeError),
    );
  }
  expect(results).toBeGreaterThan(200);
});

// Each would take for ever if a failure made the parser try its operand again.
test.each(['(', 'not(', 'ABS(', '(int)-(', '{(', "['k'#(", '[', '(n ? 1 : ', 'n in (', 'case when (', 'm#(', '(n, '])(
  'a mistake within %s sixty times over is found',
  async (opening) => {
    await expect(compileSteps(`foreach generate ${opening.repeat(60)} ;`)).rejects.toMatchObject({ code: 'SYNTAX' });
  },
);

test.each([
  ['a=FILTER a BY n==1; SPLIT a INTO b IF n > 0; c = UNION b, b;', '(1)\n(1)\n'],
  ['b = FOREACH a GENERATE n; c = JOIN a BY n INNER, b BY n;', '(1,1)\n'],
  ['c = JOIN (LIMIT a 1) BY n, (LIMIT a 2) BY n;', '(1,1)\n'],
  ['ls = a; set = FILTER ls BY true; c = set;', '(1)\n'],
])('beyond Pig: %s', async (statements, expected) => {
  inDirectory({ in: '1\n' });
  expect(await printedBy(`a = LOAD 'in' AS (n:int); ${statements} DUMP c;`)).toBe(expected);
});

test('a sum too long for the stack is a limit, and not a crash', async () => {
  const text = `a = LOAD 'in'; b = FOREACH a GENERATE ${'$0 + '.repeat(20_000)} 1;`;
  await expect(run(text)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});

test.each([
  ['b = FILTR a BY n > 1;', 'no operator "FILTR". Did you mean "FILTER"?'],
  ["STORE a 'x';", 'expected INTO'],
  ['DUMP a b;', 'expected ";", but found "b"'],
  ['b = LOAD "in";', 'takes single quotes'],
  ['/* DUMP a;', 'never closed'],
  ['DUPM a;', 'Did you mean "DUMP"?'],
  ['FILTER a BY n > 1;', 'FILTER needs an alias'],
  ['b = JOIN a BY n, a BY n;', '"a" is an input twice'],
  ["b = GROUP a BY n USING 'colected';", 'Did you mean "collected"?'],
  ['b = a; c = JOIN a BY n, (LIMIT b 1) BY n LEFT;', 'after the keys of the first input'],
  ["b = MAPREDUCE 'x.jar' STORE a INTO 'x' LOAD 'y';", 'runs a Java job'],
  ['b, c = DISTINCT a;', 'only a macro'],
  ['b = FOREACH a { x = 1; GENERATE x; } DESCRIBE b::y;', 'no alias "y" within b'],
])('%s is refused', async (statement, message) => {
  inDirectory({ in: '1\n' });
  await expect(run(`a = LOAD 'in' AS (n:int);\n${statement}`)).rejects.toThrow(message);
});
