import { describe, expect, test } from 'vitest';
import { compileScript, PigpipeError } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { collector, threaded } from '../support/streams.ts';
import { filesOf, linesOf, readCases } from './cases.ts';

describe.each([
  ['as they are', {}],
  ['with batches of one row', { tuning: { batchRows: 1 } }],
  ['without the optimizer', { tuning: { optimizes: false } }],
  ['on threads', threaded(7)],
])("Pig's answers, %s", (_, options) => {
  test.each(readCases())('$name', async (testCase) => {
    const { script, sections, flags } = testCase;
    inDirectory(filesOf(testCase));
    const output = collector();
    const running = compileScript(script).then((compiled) => compiled.run({ ...options, output }));
    if (sections.has('error')) return expect(running).rejects.toBeInstanceOf(PigpipeError);

    const { warnings } = await running;
    expect(linesOf(output.text(), flags)).toEqual(linesOf(sections.get('stdout'), flags));
    if (sections.has('warnings')) expect(warnings.map(({ kind }) => kind)).toContain('failed-cast');
  });
});
