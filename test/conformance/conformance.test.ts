import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { withDoubleDashes } from '../../src/cli/command-line.ts';
import { runScript } from '../../src/cli/run/run-script.ts';
import { addScriptFlags } from '../../src/cli/run/script-flags.ts';
import { PigpipeError } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { collector, threaded } from '../support/streams.ts';
import { argumentsOf, filesOf, isAnswered, readCases } from './cases.ts';
import { comparableLines } from './comparable-lines.ts';

const MODES = {
  'as they are': {},
  'with one-row batches and forced spill': { tuning: { batchRows: 1, forcesSpill: true } },
  'without the optimizer': { flags: ['-t', 'all'] },
  'on threads': threaded(7),
};

const cases = readCases();

/** Gives the statistics that the command would report. */
function run(testCase, { output, flags = [], ...options }) {
  const command = addScriptFlags(new Command()).exitOverride();
  command.parse(withDoubleDashes([...flags, ...argumentsOf(testCase)], command), { from: 'user' });
  const reporter = { watch: (work) => work(options) };
  return runScript(command.args, command.opts(), { host: { stdout: output }, reporter });
}

async function check(testCase, options) {
  const { sections, flags } = testCase;
  expect(isAnswered(testCase), 'the case has an answer from Pig').toBe(true);
  inDirectory(filesOf(testCase));
  const output = collector();
  const running = run(testCase, { ...options, output });
  if (sections.has('error')) {
    return expect(running, `Pig says: ${sections.get('error')}`).rejects.toBeInstanceOf(PigpipeError);
  }
  const { warnings } = await running;
  expect(comparableLines(output.text(), flags)).toEqual(comparableLines(sections.get('stdout'), flags));
  if (sections.has('warnings')) expect(warnings, 'a warning of the discarded value').not.toEqual([]);
}

for (const [mode, options] of Object.entries(MODES)) {
  describe(`Pig's answers, ${mode}`, () => {
    for (const testCase of cases) test(testCase.name, () => check(testCase, options));
  });
}
