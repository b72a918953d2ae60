import { expect, test } from 'vitest';
import { compileScript, toPigLatin } from '../../src/index.ts';
import { filesOf, readCases } from '../conformance/cases.ts';
import { comparableLines } from '../conformance/comparable-lines.ts';
import { inDirectory } from '../support/files.ts';
import { collector } from '../support/streams.ts';

const ALLOWED = { allow: ['commands'] };
const OUTPUT = /\b(dump|describe)\s+(\w+)\s*;?/gi;
const DOES_MORE =
  /\b(store|explain|illustrate|register)\b|(^|;)\s*(set|exec|run|sh|fs|cat|cd|cp|mv|ls|rmf?|mkdir|pwd|aliases|quit|copy\w+)\s|\b(dump|describe)\s*(;|@|\w+::)/im;

const cases = readCases().filter(
  ({ script, sections }) =>
    sections.has('stdout') && !sections.has('args') && /\bdump\b/i.test(script) && !DOES_MORE.test(script),
);

/** An alias means what it does where its output stands, so each is taken from the script up to there. */
async function outputsOf(script) {
  const outputs = [];
  const code = script.replace(/'(?:[^'\\\n]|\\.)*'|--.*|\/\*[\s\S]*?\*\//g, (hidden) => ' '.repeat(hidden.length));
  for (const { 0: found, 1: statement, 2: alias, index } of code.matchAll(OUTPUT)) {
    const macros = /\breturns\b/i.test(code.slice(index)) ? script : script.slice(0, index + found.length);
    const relation = await (await compileScript(macros, ALLOWED)).relation(alias);
    outputs.push({ relation, statement: statement.toLowerCase() });
  }
  return outputs;
}

test('most cases only load, transform and dump', () => {
  expect(cases.length).toBeGreaterThanOrEqual(500);
});

test.each(cases)('the printed form of $name', async (testCase) => {
  inDirectory(filesOf(testCase));
  const output = collector();
  const scripts = [];
  for (const each of await outputsOf(testCase.script)) scripts.push(await toPigLatin([each]));
  for (const script of scripts) await (await compileScript(script, ALLOWED)).run({ output });
  const { flags, sections } = testCase;
  expect(comparableLines(output.text(), flags), scripts.join('\n')).toEqual(
    comparableLines(sections.get('stdout'), flags),
  );
});
