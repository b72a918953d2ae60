import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import * as pigpipe from '../src/index.ts';
import { ROOT } from './support/files.ts';

const SOURCE = join(ROOT, 'src');

/** The rows of the table in docs/architecture.md, each a list of folders. */
const LAYERS = [
  ...readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8').matchAll(/^\| (`\w+(?:\/|\.ts)`.*?) \|/gm),
].map(([, names]) => names.replace(/[`/ ]/g, '').split(','));

const roomOf = (path) => relative(SOURCE, path).split(sep)[0];
const layerOf = (room) => LAYERS.findIndex((rooms) => rooms.includes(room));

const imports = readdirSync(SOURCE, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => join(SOURCE, name))
  .flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)].map(([, target]) => ({
      file: relative(SOURCE, file),
      from: roomOf(file),
      to: roomOf(join(dirname(file), target)),
    })),
  )
  .filter(({ from, to }) => from !== to && to !== '..');

test('the manual lists every folder', () => {
  expect(LAYERS.flat().sort()).toEqual(readdirSync(SOURCE).sort());
});

test('a folder imports only from those above it', () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(({ from, to }) => layerOf(to) >= layerOf(from))).toEqual([]);
});

test('the command uses the public API alone', () => {
  expect(new Set(imports.filter(({ from }) => from === 'cli').map(({ to }) => to))).toEqual(new Set(['index.ts']));
});

test('the public exports change only on purpose', () => {
  expect(Object.keys(pigpipe).sort()).toEqual([
    'PigpipeError',
    'arrow',
    'avg',
    'columns',
    'compileScript',
    'compileSteps',
    'count',
    'cross',
    'csv',
    'describeColumns',
    'distinct',
    'filter',
    'flatten',
    'fn',
    'foreach',
    'from',
    'ifElse',
    'input',
    'javaFunction',
    'javaStorage',
    'json',
    'limit',
    'lit',
    'load',
    'logFormat',
    'max',
    'mayMatch',
    'min',
    'operators',
    'order',
    'parquet',
    'pigStorage',
    'register',
    'spark',
    'startSession',
    'storeAll',
    'sum',
    'toPigLatin',
    'udf',
    'utf8Converter',
    'whole',
  ]);
});
