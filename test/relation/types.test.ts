import { spawnSync } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { inDirectory, ROOT } from '../support/files.ts';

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
    expect.stringMatching(/'string' is not assignable to type 'number/),
  ]);
  expect(errors.filter((error) => error.length > 300)).toEqual([]);
});

test('a package that depends on this one can declare what it exports', () => {
  const compilerOptions = { declaration: true, emitDeclarationOnly: true, noEmit: false };
  const tsconfig = { extends: resolve(ROOT, 'test/relation/types/tsconfig.json'), compilerOptions, include: ['*.ts'] };
  inDirectory({ 'package.json': '{"type":"module"}', 'tsconfig.json': JSON.stringify(tsconfig) });
  cpSync(resolve(ROOT, 'test/relation/types/exported.ts'), 'exported.ts');
  // A copy, since the compiler could reach through a link to the types that are not exported.
  for (const path of ['package.json', 'dist/index.d.ts', 'dist/types']) {
    cpSync(resolve(ROOT, path), `node_modules/pigpipe/${path}`, { recursive: true });
  }
  for (const name of ['@types', 'apache-arrow'])
    symlinkSync(resolve(ROOT, 'node_modules', name), `node_modules/${name}`);
  expect(compile(process.cwd())).toEqual({ status: 0, output: '' });
});
