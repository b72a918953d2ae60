import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileScript, compileSteps, PigpipeError } from '../../src/index.ts';
import { EXAMPLE_LOG, inDirectory } from '../support/files.ts';
import { collector, loadText, stored } from '../support/streams.ts';

async function run(text) {
  const output = collector();
  const statistics = await (await compileScript(text, { name: 'job.pig' })).run({ output });
  return { ...statistics, printed: output.text(), output };
}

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
