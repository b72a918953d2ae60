import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { pigpipe } from '../support/command.ts';
import { inDirectory, ROOT } from '../support/files.ts';
import { command } from '../support/in-process.ts';

const LOAD = "a = LOAD 'in' AS (n:int);\n";
const FILES = { in: '1\n2\n', 'job.pig': `${LOAD}b = FILTER a BY n == $n;\nDUMP b;`, 'n.params': 'n = 2' };

test.each([
  [['job.pig', '-p', 'n=2']],
  [['-x', 'local', '-param_file', 'n.params', '-F', '-l', 'pig.log', '-Dmapreduce.job.reduces=4', '-f', 'job.pig']],
  [['run', '-param', 'n=2', '-optimizer_off', 'PushUpFilter', '-t', 'pruneColumns', '--memory', '64MB', 'job.pig']],
  [['-e', `${LOAD} b = FILTER a BY n == $n; DUMP b`, '-m', 'n.params', '-t', 'All']],
  [['-execute', 'run', '-param', 'n=2', 'job.pig']],
  [['-exectype', 'local', '--param', 'n=2']],
])('pigpipe %j runs the script', async (args) => {
  inDirectory(FILES);
  expect(await command(args, { input: FILES['job.pig'] })).toMatchObject({ status: 0, stdout: '(2)\n', stderr: '' });
});

test.each([
  [['-x', 'tez', 'job.pig'], 2, 'the mode is local'],
  [['job.pig', 'job.pig'], 2, 'only one script'],
  [['run'], 2, 'name a script'],
  [['conver', 'in'], 2, 'Did you mean convert?'],
  [['job.pig', '-p', 'n'], 2, 'name=value'],
  [['job.pig', '-p', 'n=1', '-t', 'pruneColums'], 2, 'Did you mean "pruneColumns"?'],
  [['job.pig', '-P', 'missing'], 2, 'cannot read the properties'],
  [['pipe', 'distinct', 'in', '--memory', 'lots'], 2, 'lots'],
  [['job.pig'], 3, 'job.pig:2:22: no parameter "n"'],
  [['-c', 'job.pig', '-p', 'n=m'], 3, 'no field "m"'],
  [['-e', `${LOAD} ASSERT a BY n > 1, 'too small'; STORE a INTO 'out';`], 1, 'too small'],
])('pigpipe %j fails cleanly', async (args, status, message) => {
  inDirectory(FILES);
  expect(await command(args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
});

test('-c and -r run nothing', async () => {
  inDirectory({ 'job.pig': "%default to out\na = LOAD 'absent'; STORE a INTO '$to';\n" });
  expect(await command(['-check', 'job.pig'])).toMatchObject({ status: 0, stderr: 'pigpipe: job.pig syntax OK\n' });
  expect((await command(['-r', 'job.pig'])).status).toBe(0);
  expect(readdirSync('.')).toEqual(['job.pig', 'job.pig.substituted']);
  expect(readFileSync('job.pig.substituted', 'utf8')).toBe("\na = LOAD 'absent'; STORE a INTO 'out';\n");
});

test('-r also writes the script with its macros expanded', async () => {
  inDirectory({ 'job.pig': "DEFINE read(path) RETURNS r { $r = LOAD '$path'; };\na = read('absent');\n" });
  expect((await command(['-r', 'job.pig'])).status).toBe(0);
  expect(readFileSync('job.pig.expanded', 'utf8')).toBe("a = LOAD 'absent';\n");
});

test('-w prints every warning', () => {
  inDirectory({ in: 'x\n'.repeat(8), 'job.pig': `${LOAD}DUMP a;` });
  const count = (...flags) => pigpipe([...flags, 'job.pig']).stderr.match(/is not an int/g).length;
  expect([count(), count('-w')]).toEqual([5, 8]);
});

test('SET beats -P, which beats -D, which beats pig.properties', async () => {
  inDirectory({
    'pig.properties': 'a=0\nb=0\nc=0\n! d=0\r\nd : one \\\r\n   two\\u0021\r\n# e=0\nf\\ g',
    'my.properties': 'a=2\nb 2',
    'job.pig': "SET a 3; SET a; SET b; SET c; SET d; SET e; SET 'f g';",
  });
  const { stdout } = await command(['-P', 'my.properties', '-Da=1', '-Db=1', '-D', 'c=1=1', 'job.pig']);
  expect(stdout).toBe('a=3\nb=2\nc=1=1\nd=one two!\ne is not defined\nf g=\n');
});

test.each([[['help', 'properties']], [['-h', 'properties']]])('%j lists the properties', async (args) => {
  expect(await command(args)).toMatchObject({ status: 0, stdout: expect.stringContaining('pigpipe.memory') });
});

test("a registered module may use the library, which is not the command's own copy", () => {
  inDirectory({
    in: '1;x\n',
    'udfs.mjs': `import { csv, pigStorage, udf } from '${pathToFileURL(join(ROOT, 'dist/index.js'))}';
      export const twice = udf({ parameters: ['int'], returns: 'int', perRow: (n) => n * 2 });
      export const Delimited = (delimiter) => pigStorage({ delimiter });
      export const Table = csv();`,
    'job.pig': `REGISTER './udfs.mjs' AS my;
      a = LOAD 'in' USING my.Delimited(';') AS (n:int, s:chararray);
      b = FOREACH a GENERATE my.twice(n) AS n, s;
      STORE b INTO 'out.csv' USING my.Table;`,
  });
  expect(pigpipe(['job.pig'])).toMatchObject({ status: 0, stderr: '' });
  expect(readFileSync('out.csv', 'utf8')).toBe('n,s\n2,x\n');
});

test('CommonJS exports need no namespace', () => {
  inDirectory({ ...FILES, 'udfs.cjs': "module.exports = { twice: { returns: 'int', perRow: (n) => n * 2 } };" });
  const { stdout } = pigpipe(['-e', `REGISTER udfs.cjs\n${LOAD}b = FOREACH a GENERATE twice(n); DUMP b;`]);
  expect(stdout).toBe('(2)\n(4)\n');
});

test('a job that can never finish does not pass for a success', () => {
  const never = "module.exports = { never: { returns: 'int', perRow: async () => new Promise(() => {}) } };";
  inDirectory({ ...FILES, 'udfs.cjs': never });
  const script = `REGISTER udfs.cjs\n${LOAD}b = FOREACH a GENERATE never(n); DUMP b;`;
  expect(pigpipe(['-e', script])).toMatchObject({ status: 13, stdout: '' });
});
