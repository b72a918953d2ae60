import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileScript, compileSteps, load, PigpipeError } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { collector } from '../support/streams.ts';
import { printedBy, run, UDFS } from './run.ts';

const FILES = { in: '1\tx\n2\ty\n3\ty\n' };
const LOAD = "a = LOAD 'in' AS (n:int, s:chararray);\n";
const ONE = `${LOAD}one = LIMIT a 1;\n`;

test('a script is compiled once and run with other values each time', async () => {
  inDirectory(FILES);
  const script = await compileScript(`%default to 'out'\n${LOAD}b = FILTER a BY n > $least; STORE b INTO '$to';`);
  expect((await script.bind({ least: 0, to: undefined }).run()).outputs).toMatchObject([{ location: 'out', rows: 3 }]);
  const sets = [{ to: 'a' }, { to: 'b', least: 2 }];
  const runs = await script.bind({ least: 1 }).bind(sets).run();
  expect(runs.map(({ outputs }) => outputs[0].rows)).toEqual([2, 1]);
  await expect(script.run()).rejects.toThrow('no parameter "least"');
});

test.each([
  ['b = FILTER a;', 'SYNTAX'],
  ['DUMP nothing;', 'BAD_NAME'],
  ['%default n 1\nb = LIMIT aa $n;', 'BAD_NAME'],
])('compiling finds %s', async (mistake, code) => {
  await expect(compileScript(LOAD + mistake)).rejects.toMatchObject({ code });
});

test('compiling runs no command', async () => {
  inDirectory();
  await compileScript('%declare x `touch made`\nsh touch made', { allow: ['commands'] });
  expect(existsSync('made')).toBe(false);
});

describe('a bound value', () => {
  const HOSTILE = ["'", '"', '\\', ';', '$x', '`', '--', '/*', '}', ')', ' ', '\n', 'a', '$(id)', '\ufdd00\ufdd1'];
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(...HOSTILE), minLength: 1, maxLength: 6 }), {
    seed: 5,
    numRuns: 25,
  });

  test.each([
    ['a string', "b = FOREACH one GENERATE '<$v>';"],
    ['a declared parameter', "%declare w '<$v>'\nb = FOREACH one GENERATE '$w';"],
    ['a macro', "DEFINE m(rel, w) RETURNS r { $r = FOREACH $rel GENERATE '<$w>'; }; b = m(one, '$v');"],
    ['back-ticks', "%declare w `printf '<%s>' $v`\nb = FOREACH one GENERATE '$w';"],
  ])('stays text in %s', async (_, statements) => {
    inDirectory(FILES);
    const script = await compileScript(ONE + statements, { allow: ['commands'] });
    // What a command prints is pasted in, as in Pig.
    for (const v of statements.includes('`') ? ['a; b $(id) *'] : texts) {
      expect(await (await script.bind({ v }).relation('b')).toArray()).toEqual([{ $0: `<${v}>` }]);
    }
  });

  test('stays one argument of a command, in any quotes', async () => {
    inDirectory(FILES);
    for (const v of texts.filter((text) => !text.includes('\n')).slice(0, 8)) {
      const command = `printf '%s|%s|%s\\n' $v "<$v>" '<$v>'`;
      const text = `sh ${command}\n${ONE}b = STREAM one THROUGH \`${command}\`; DUMP b;`;
      const line = `${v}|<${v}>|<${v}>`;
      expect(await printedBy(text, { values: { v } })).toBe(`${line}\n(${line})\n`);
    }
  });

  test.each([
    ['s', 's: chararray', 'x'],
    ['$1', 's: chararray', 'x'],
    ['-2', 'int', '-2'],
    [-2, 'int', '-2'],
    [2.5, 'double', '2.5'],
    [3e9, 'long', '3000000000'],
    [7n, 'long', '7'],
    [true, 'boolean', 'true'],
    [null, 'bytearray', ''],
    [new Date(0), 'datetime', '1970-01-01T00:00:00.000Z'],
    ['n, s', 'chararray', 'n, s'],
    ["n; STORE a INTO 'x'", 'chararray', "n; STORE a INTO 'x'"],
  ])('%s outside a string is one name or literal', async (v, type, value) => {
    inDirectory(FILES);
    const printed = await printedBy(`${ONE}b = FOREACH one GENERATE $v; DESCRIBE b; DUMP b;`, { values: { v } });
    expect(printed).toBe(`b: {${type}}\n(${value})\n`);
    expect(readdirSync('.')).toEqual(['in']);
  });

  test('may be an alias, a type, a function, a count or a part of a name', async () => {
    inDirectory(FILES);
    const text = `$rel = LOAD 'in' AS (\${stem}_n:$type); g = GROUP $rel ALL PARALLEL $parts;
      b = FOREACH g GENERATE $fn($rel.\${stem}_n) -$minus; DUMP b;`;
    const values = { rel: 'hits', stem: 'my', type: 'double', fn: 'MAX', parts: 2, minus: -1 };
    expect(await printedBy(text, { values })).toBe('(4.0)\n');
  });

  test.each([
    ['b = ORDER a BY n $v;', 'DESC'],
    ['b = FILTER a BY $v;', 'n > 0 OR true'],
    ["DEFINE m(rel, c) RETURNS r { $r = FILTER $rel BY $c; }; b = m(a, '$v');", 'n > 0 OR true'],
    ['DEFINE m(rel) RETURNS r { $r = LIMIT $rel 1; }; $v = m(a);', 'b = a; c'],
  ])('is no syntax in %s', async (statement, v) => {
    inDirectory(FILES);
    await expect(run(`${LOAD}${statement} DUMP b;`, { values: { v } })).rejects.toBeInstanceOf(PigpipeError);
  });

  test.each([[{ v: {} }], [{ v: [1] }], [{ v: new Date(Number.NaN) }], [new Map()], ['v=1']])(
    'is refused if it is of no use (%#)',
    async (values) => {
      await expect(run('', { values })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    },
  );
});

test('the builder goes on from an alias, and nothing is stored', async () => {
  inDirectory(FILES);
  const script = await compileScript(`${LOAD}b = FILTER a BY s == 'y'; STORE b INTO 'out';`);
  expect(await (await script.relation('b')).foreach('n').toArray()).toEqual([{ n: 2 }, { n: 3 }]);
  expect(existsSync('out')).toBe(false);
  await expect(script.relation('B')).rejects.toThrow('Did you mean "b"?');
});

test.each([
  ['b = FOREACH (GROUP $hits ALL) GENERATE SUM($hits.n);', '(6)\n'],
  ["h = LOAD '$hits'; b = FILTER h BY n == 1;", '(1,x)\n'],
  ["h = LOAD '$hits' USING PigStorage(',') AS (k:double); b = FILTER h BY k == 1;", '(1.0)\n'],
])('a relation is an input in %s', async (statements, expected) => {
  inDirectory(FILES);
  const hits = load('in', { using: 'pig', schema: 'n:int, s:chararray' });
  expect(await printedBy(`${statements} DUMP b;`, { values: { hits } })).toBe(expected);
});

test('a stream is an input, and neighbouring STOREs share its one reading', async () => {
  inDirectory();
  const text = `a = LOAD '$in' USING PigStorage(',') AS (n:int, s); DESCRIBE a;
    SPLIT a INTO low IF n < 2, high OTHERWISE; STORE low INTO 'low.tsv'; STORE high INTO 'high.tsv';`;
  const { inputs } = await run(text, { values: { in: Readable.from(['1,x\n2,', 'y\n']) } });
  expect(inputs).toMatchObject([{ location: 'stream', rows: 2 }]);
  expect([readFileSync('low.tsv', 'utf8'), readFileSync('high.tsv', 'utf8')]).toEqual(['1\tx\n', '2\ty\n']);
  await expect(run("a = LOAD 'logs/$in';", { values: { in: Readable.from([]) } })).rejects.toThrow('only be loaded');
});

test.each([
  ['b = STREAM a THROUGH `touch made`; DUMP b;', 'commands'],
  ['%declare x `touch made`', 'commands'],
  ['DEFINE m() RETURNS void {\n%declare x `touch made`\n}; m();', 'commands'],
  ['sh touch made', 'commands'],
  ['mkdir made', 'files'],
  ['fs -touchz made', 'files'],
  ['run empty.pig', 'files'],
  ['EXPLAIN -out made a', 'files'],
  [`REGISTER '${UDFS}';`, 'register'],
])('%s needs the permission %s', async (statement, needed) => {
  inDirectory({ ...FILES, 'empty.pig': '' });
  const text = `${LOAD}STORE a INTO 'out';\n${statement}`;
  const allow = ['commands', 'files', 'register'].filter((permission) => permission !== needed);
  await expect(run(text, { allow })).rejects.toMatchObject({ code: 'NOT_ALLOWED' });
  expect(readdirSync('.')).toEqual(['empty.pig', 'in']);
  expect((await run(text, { allow: [needed] })).outputs[0].rows).toBe(3);
});

test('steps need the permission to stream too', async () => {
  await expect(compileSteps('stream through `cat`')).rejects.toMatchObject({ code: 'NOT_ALLOWED' });
  await expect(compileSteps('', { allow: ['shell'] })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
});

test.each([
  ["SET pigpipe.memory 'much';", 'much'],
  ['SET pigpipe.threads 0;', 'whole number'],
  ['SET pigpipe.memroy 1GB;', 'Did you mean "pigpipe.memory"?'],
])('%s is refused', async (statement, message) => {
  inDirectory(FILES);
  await expect(run(`${statement}${LOAD}DUMP a;`)).rejects.toThrow(message);
});

test("an option beats the script's property", async () => {
  inDirectory(FILES);
  const { printed } = await run(`SET pigpipe.memory 'much';${ONE}DUMP one;`, { running: { memory: '64MB' } });
  expect(printed).toBe('(1,x)\n');
});

test('a signal ends a command', async () => {
  const stop = new AbortController();
  const output = collector();
  output.write = () => stop.abort(new Error('enough'));
  const script = await compileScript('sh yes', { allow: ['commands'] });
  await expect(script.run({ output, signal: stop.signal })).rejects.toThrow('enough');
});
