// Asks Apache Pig for the answers to cases, and writes them into their files. The usage is in README.md.
import { resolve } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { startPig } from '../support/pig/start-pig.ts';
import { argumentsOf, caseFiles, filesOf, isAnswered, readCases, writeCases } from './cases.ts';
import { comparableLines } from './comparable-lines.ts';
import { withAnswer } from './pig-answer.ts';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { all: { type: 'boolean' }, verify: { type: 'boolean' } },
});

async function ask(pig, testCase) {
  pig.reset(filesOf(testCase));
  return withAnswer(testCase, await pig.run(argumentsOf(testCase)));
}

async function record(pig, file) {
  const cases = readCases([file]);
  for (const [index, testCase] of cases.entries()) {
    if (isAnswered(testCase) && !options.all) continue;
    cases[index] = await ask(pig, testCase);
    writeCases(file, cases);
    console.log(`${cases[index].sections.has('error') ? 'refused' : 'answered'}: ${testCase.name}`);
  }
}

const outcomeOf = ({ sections, flags }) =>
  sections.has('stdout') ? comparableLines(sections.get('stdout'), flags) : sections.has('error');

async function verify(pig, file) {
  for (const testCase of readCases([file])) {
    const agrees = isDeepStrictEqual(outcomeOf(await ask(pig, testCase)), outcomeOf(testCase));
    console.log(`${agrees ? 'same' : 'DIFFERS'}: ${testCase.name}`);
    if (!agrees) process.exitCode = 1;
  }
}

// npm runs a script in the package's root, wherever it was called from.
const named = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
const pig = await startPig();
try {
  for (const file of named.length > 0 ? named : caseFiles()) await (options.verify ? verify : record)(pig, file);
} finally {
  await pig.stop();
}
