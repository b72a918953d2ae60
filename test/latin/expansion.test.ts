import { describe, expect, test } from 'vitest';
import { printedBy } from '../script/run.ts';
import { inDirectory } from '../support/files.ts';

const LOAD = "a = LOAD 'in' AS (n:int, s:chararray);\n";
const inFiles = (files) => inDirectory({ in: '1\tx\n', ...files });

describe("an error points into the user's own text", () => {
  test.each([
    [
      'after a parameter',
      `%declare long_name 1\n${LOAD}b = FILTER a BY $long_name < nn;\nDUMP b;`,
      /^job.pig:3:30: no field "nn".*\n {2}b = FILTER a BY \$long_name < nn;\n {31}\^\^$/,
    ],
    [
      'within a parameter',
      `%declare c 'n >\n\n nn'\n${LOAD}b = FILTER a BY $c;\nDUMP b;`,
      /^job.pig:5:17: no field "nn".*\n.*\n {18}\^\^$/,
    ],
    [
      "in a macro's body",
      `DEFINE m(rel) RETURNS r {\n  $r = FILTER $rel BY nn > 1;\n};\n${LOAD}b = m(a);\nDUMP b;`,
      /^job.pig:2:23: no field "nn"/,
    ],
    [
      "in a macro's argument",
      `DEFINE m(rel, c) RETURNS r { $r = FILTER $rel BY $c; };\n${LOAD}b = m(a, 's == \\'x\\' AND nn > 1');\nDUMP b;`,
      /^job.pig:3:26: no field "nn"/,
    ],
    ['in an imported file', `IMPORT 'm.pig';\n${LOAD}b = m(a);`, /^m.pig:2:14: expected BY/],
    ['in a script that is run', `${LOAD}run other.pig`, /^other.pig:1:6: no alias "aa". Did you mean "a"\?/],
    ['at a parameter without a value', `%default day 1\n${LOAD}DUMP $dya;`, /^job.pig:3:6: no parameter "dya"/],
  ])('%s', async (_, text, message) => {
    inFiles({ 'm.pig': 'DEFINE m(rel) RETURNS r {\n$r = ORDER a n; };', 'other.pig': 'DUMP aa;' });
    await expect(printedBy(text)).rejects.toThrow(message);
  });
});

describe('expansion is bounded', () => {
  const doubling = (line) => Array.from({ length: 40 }, (_, index) => line(index + 1, index)).join('\n');
  test.each([
    ['parameters that double', `%declare p0 x\n${doubling((n, last) => `%declare p${n} '$p${last}$p${last}'`)}`],
    [
      'macros that double',
      `DEFINE m0() RETURNS void { /* ${'-'.repeat(50_000)} */ };
      ${doubling((n, last) => `DEFINE m${n}() RETURNS void { m${last}(); m${last}(); };`)} m40();`,
    ],
    ['macros that call each other', 'DEFINE f() RETURNS void { g(); }; DEFINE g() RETURNS void { f(); }; f();'],
    ['a script that runs itself', 'run self.pig'],
  ])('%s', async (_, text) => {
    inFiles({ 'self.pig': 'exec self.pig' });
    await expect(printedBy(text)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  });

  test('files may import each other', async () => {
    inFiles({
      'lib/a.pig': "IMPORT 'b.pig'; DEFINE f(rel) RETURNS r { $r = g($rel); };",
      'lib/b.pig': "IMPORT 'a.pig'; DEFINE g(rel) RETURNS r { $r = LIMIT $rel 1; };",
    });
    expect(await printedBy(`IMPORT 'lib/a.pig'; ${LOAD} b = f(a); DUMP b;`)).toBe('(1,x)\n');
  });
});

test.each([
  ['a pasted value with a space', "'$p'", { pastedParameters: ['p=san jose'] }, '(san jose)\n'],
  ['a pasted value with a hash', "'$p'", { pastedParameters: ['p=#fff'] }, '(#fff)\n'],
  ['an empty pasted value', "'<$p>'", { pastedParameters: ['p='] }, '(<>)\n'],
  ['a file with Windows line ends', "'<$p$q>'", { parameterFiles: ['crlf'] }, '(<1a#b>)\n'],
  ['a backslash before a final dollar', String.raw`'\\$'`, {}, '(\\$)\n'],
  ['a parameter named as a property of objects', '$constructor', { pastedParameters: ['constructor=n'] }, '(1)\n'],
])('%s', async (_, items, options, expected) => {
  inFiles({ crlf: "\ufeff# note\r\np = 1\r\n\r\nq='a#b' # why\r\n" });
  expect(await printedBy(`${LOAD}b = FOREACH a GENERATE ${items}; DUMP b;`, options)).toBe(expected);
});

test('a macro takes a negative number', async () => {
  inFiles();
  const macro = 'DEFINE m(rel, k) RETURNS r { $r = FOREACH $rel GENERATE n * $k; };';
  expect(await printedBy(`${macro}${LOAD}b = m(a, -2); DUMP b;`)).toBe('(-2)\n');
});

test('a glob in a file command begins no comment', async () => {
  inFiles({ 'logs/1': 'one\n' });
  expect(await printedBy('%declare f in\ncat logs/*\ncat $f /* $unset */\n')).toBe('one\n1\tx\n');
});

test.each([
  ['%declare day', 'takes a name and a value'],
  ['%default day = 1', 'takes a name and a value'],
  ['DEFINE m() RETURNS void { a = LOAD', 'or "}", but found the end'],
  ["IMPORT 'missing.pig';", 'job.pig:1:8: cannot read "missing.pig"'],
  ['b = mm(a); DEFINE m(rel) RETURNS r { $r = $rel; };', 'Did you mean "m"?'],
])('%s is refused', async (text, message) => {
  inFiles();
  await expect(printedBy(text)).rejects.toThrow(message);
});

test('a script may end its lines with a carriage return alone', async () => {
  inFiles();
  expect(await printedBy('%declare f in -- a note\rcat $f\r')).toBe('1\tx\n');
});

test.each([
  ['latin1', 'p = zoë', 'p.params:1:1: this is not UTF-8'],
  ['utf16le', '\ufeffp = 1', 'is in UTF-16'],
])('a parameter file in %s is refused', async (encoding, text, message) => {
  inFiles({ 'p.params': Buffer.from(text, encoding) });
  await expect(printedBy('', { parameterFiles: ['p.params'] })).rejects.toThrow(message);
});
