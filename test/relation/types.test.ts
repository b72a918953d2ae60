import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../support/files.ts';

function compile(project) {
  const tsc = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  return { status: tsc.status, output: tsc.stdout + tsc.stderr };
}

test('the compiler infers rows, and rejects wrong names and types', () => {
  expect(compile('test/relation/types')).toEqual({ status: 0, output: '' });
});

test('a mistake gives one short error', () => {
  const errors = compile('test/relation/types/mistakes')
    .output.split(/^\S+ error TS\d+: /m)
    .slice(1);
  expect(errors).toEqual([
    expect.stringMatching(/'stauts'.*Did you mean 'status'/),
    expect.stringMatching(/'"chararray"' is not assignable to type 'Calculable'/),
    expect.stringMatching(/'"usr"'.*Did you mean '"user"'/),
  ]);
  expect(errors.filter((error) => error.length > 300)).toEqual([]);
});
