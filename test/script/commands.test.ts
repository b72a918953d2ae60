import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { inDirectory } from '../support/files.ts';
import { EVERYTHING, printedBy, run, UDFS } from './run.ts';

const LOAD = "a = LOAD 'in' AS (n:int, s:chararray);\n";
const FILES = { in: '1\tx\n2\ty\n', 'd/1.txt': 'one\n', 'd/2.txt': 'two\n', 'd/e/3.gz': gzipSync('three\n') };

describe('the file commands', () => {
  test.each([
    ['cat d', 'one\ntwo\n'],
    ["cp d 'my copy'; cat 'my copy/2.txt'", 'two\n'],
    ['mkdir x; fs -mv d/*.txt x; cat x d', 'one\ntwo\n'],
    ['cp d/1.txt in; mv d/2.txt new/place; cat in new/place', 'one\ntwo\n'],
    ['fs -getmerge -nl d all; cat all', 'one\n\ntwo\n\n'],
    ['fs -touchz d/e/_SUCCESS d/e/.hidden; rm d/e/*; fs -rmdir d/e', ''],
    ['fs -text d/e', 'three\n'],
    ['rmf d/*.txt nothing*; fs -rm -r d/e; fs -rmdir d; fs -touchz z; fs -test -z z', 'Deleted d/e\n'],
    ['cd d; ls', 'file:CWD/d/1.txt<r 1>\t4\nfile:CWD/d/2.txt<r 1>\t4\nfile:CWD/d/e\t<dir>\n'],
    ['cd d; cd e; pwd; sh ls', 'file:CWD/d/e\n3.gz\n'],
    ["cd d; a = LOAD '1.txt,../in'; b = STREAM a THROUGH `cat - 2.txt`; DUMP b", '(one)\n(1,x)\n(2,y)\n(two)\n'],
    ['cat d/1.txt\nquit\nnonsense here', 'one\n'],
    ['sh echo "cat d/2.txt" > made.pig\nrun made.pig', 'two\n'],
  ])('%s', async (text, expected) => {
    inDirectory(FILES);
    const directory = process.cwd();
    expect(await printedBy(text)).toBe(expected.replaceAll('CWD', directory));
    expect(process.cwd()).toBe(directory);
  });

  test('fs -ls gives rights, sizes and paths', async () => {
    inDirectory(FILES);
    expect(await printedBy('fs -ls d')).toMatch(/^Found 3 items\n-rw.* 4 \S+ \S+ d\/1.txt\n.*\nd.* d\/e\n$/);
    expect(await printedBy('fs -ls -R d')).toMatch(/ d\/e\n.* d\/e\/3.gz\n$/);
  });

  test.each([
    ['cat nothing', 'job.pig:1:1: there is no "nothing"'],
    ['cd in', 'not a directory'],
    ['cd nothing', 'no such file'],
    ['cp d d/e', 'into itself'],
    ['cp in', 'takes two paths'],
    ['fs -cp d/1.txt in', 'exists already'],
    ['fs -cp d/*.txt in', 'need a directory'],
    ['fs -rm d', 'Add -r'],
    ['fs -rm -x d', 'no flag "-x"'],
    ['fs -mkdri x', 'Did you mean "-mkdir"?'],
    ['fs -test -d in', 'fails the test'],
    ['fs -touchz in', 'not empty'],
    ['rm in nothing', 'there is no "nothing"'],
    ['rmf ./', 'holds the working directory'],
    ["rmf ''", 'a path is empty'],
    ['rmf unknown://place/key', 'is a URL'],
    ['sh exit 4', 'status 4'],
    ['run -parm a=1 x.pig', 'Did you mean "-param"?'],
  ])('%s is refused, and changes nothing', async (text, message) => {
    inDirectory(FILES);
    await expect(printedBy(text)).rejects.toThrow(message);
    expect([readdirSync('.', { recursive: true }).length, readFileSync('in', 'utf8')]).toEqual([6, FILES.in]);
  });

  test('removing a link leaves what it leads to', async () => {
    inDirectory(FILES);
    mkdirSync('links');
    for (const name of ['a', 'b']) symlinkSync('../d', `links/${name}`);
    await printedBy('rmf links/a/; rmf links/*');
    expect([readdirSync('links'), readdirSync('d').length]).toEqual([[], 3]);
  });
});

describe('STOREs', () => {
  test.each([
    ["STORE a INTO 'x'; SET k v; STORE a INTO 'y';", 1],
    ["STORE a INTO 'x'; exec; STORE a INTO 'y';", 2],
    ["b = LOAD '*n'; STORE b INTO 'x'; STORE b INTO 'y';", 1],
    ["STORE a INTO 'x/1'; b = LOAD './x'; STORE b INTO 'y';", 2],
    ["STORE a INTO 'x/1'; b = LOAD 'x/{1,2}/part*'; STORE b INTO 'y';", 2],
    ["b = LOAD 'x'; STORE a INTO 'x'; STORE b INTO 'y';", 2],
  ])('%s reads %i times', async (statements, count) => {
    inDirectory(FILES);
    const { inputs, outputs } = await run(LOAD + statements);
    expect([inputs.length, outputs.map(({ rows }) => rows)]).toEqual([count, [2, 2]]);
  });

  test('one may replace a file with another schema, for those after it to read', async () => {
    inDirectory(FILES);
    const store = (items) =>
      `STORE (FOREACH a GENERATE ${items}) INTO 'x' USING PigStorage(',', '-schema -overwrite');`;
    await run(LOAD + store('n'));
    const text = `${LOAD}${store('s')} b = FOREACH (LOAD 'x' USING PigStorage(',')) GENERATE s; DUMP b;`;
    expect(await printedBy(text)).toBe('(x)\n(y)\n');
  });
});

test('EXPLAIN shows the plan of an alias or of a script, and runs nothing', async () => {
  inDirectory({ ...FILES, 'job.pig': `${LOAD}few = LIMIT a $n; STORE few INTO 'out';` });
  const ofScript = await printedBy('EXPLAIN -script job.pig -param n=7');
  expect(ofScript).toMatch(/few = limit .* 7/);
  expect(await printedBy(`${LOAD}few = LIMIT a 7; EXPLAIN -brief few; EXPLAIN -dot -out plan.dot a`)).toBe(ofScript);
  expect([readFileSync('plan.dot', 'utf8').startsWith('digraph'), existsSync('out')]).toEqual([true, false]);
});

test('ILLUSTRATE shows a row that passes a filter', async () => {
  inDirectory(FILES);
  expect(await printedBy(`${LOAD}b = FILTER a BY n == 2; ILLUSTRATE b`)).toMatch(/\bb\b.*\b2\b.*\by\b/s);
});

describe('REGISTER', () => {
  const registered = (statements) => {
    inDirectory(FILES);
    return run(`REGISTER '${UDFS}' AS my; ${LOAD}${statements}`, {
      allow: EVERYTHING,
      properties: { tag: 'given' },
    });
  };

  test('a function gets the properties as they are when its job runs, and the settings of its DEFINE', async () => {
    const { printed } = await registered(`DEFINE t my.tagged('z'); b = FOREACH (LIMIT a 1) GENERATE my.tagged(s), t(s);
      DUMP b; SET tag later; DUMP b;`);
    expect(printed).toBe('(x,given,x,given,z)\n(x,later,x,later,z)\n');
  });

  test('a sink is made from the arguments of USING', async () => {
    await registered("STORE a INTO 'out.tsv' USING my.RowCounts('rows: ');");
    expect(readFileSync('out.tsv', 'utf8')).toBe('rows: 2');
  });

  test.each([
    ['b = FOREACH a GENERATE my.taged(s);', 'Did you mean "my.tagged"?'],
    ['b = FOREACH a GENERATE my.plain(s);', /^job.pig:2:24: .*returns/],
    ["b = LOAD 'in' USING my.broken();", 'no luck'],
    ["b = LOAD 'in' USING my.tagged;", 'neither a source nor a sink'],
    ["b = LOAD 'in' USING my.RowCounts('');", 'not a source'],
    ["REGISTER 'missing.js';", 'no module "missing.js"'],
  ])('%s is refused', async (statement, message) => {
    await expect(registered(statement)).rejects.toThrow(message);
  });

  test('a jar only warns, and its functions are named when they are called', async () => {
    inDirectory(FILES);
    const { warnings } = await run('\nREGISTER /lib/*.jar;', { allow: EVERYTHING });
    expect(warnings).toMatchObject([{ kind: 'ignored-statement', examples: [{ input: 'job.pig', line: 2 }] }]);
    const text = `REGISTER x.jar; DEFINE f com.example.Tidy(); ${LOAD}STORE a INTO 'out'; b = FOREACH a GENERATE f(s);`;
    await expect(printedBy(text)).rejects.toThrow(/no function "com.example.Tidy".*REGISTER/);
    expect(existsSync('out')).toBe(false);
  });
});
