import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as pigpipe from '../../src/index.ts';
import { comparableLines } from '../conformance/comparable-lines.ts';
import { smallPrograms } from '../model/program-kinds.ts';
import { inDirectory } from '../support/files.ts';
import { collector } from '../support/streams.ts';

const programs = fc
  .sample(smallPrograms, { seed: 1, numRuns: 60 })
  .map(({ lines, relations, files }) => ({ code: `${lines.join('\n')}\nreturn ${relations.at(-1).code};`, files }))
  .filter(({ code }) => !/\bfrom\(/.test(code));

test.each(programs)('the printed form of random program %# gives its rows', async ({ code, files }) => {
  inDirectory(files);
  const relation = new Function(...Object.keys(pigpipe), code)(...Object.values(pigpipe));
  const script = await relation.toPigLatin();
  const [built, printed] = [collector(), collector()];
  await relation.dump({ output: built });
  await (await pigpipe.compileScript(script)).run({ output: printed });
  expect(comparableLines(printed.text()), script).toEqual(comparableLines(built.text()));
});
