// Runs the code in the README, the docs and the command's help. docs/architecture.md has the rules.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { transformSync } from 'esbuild';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { CLI, pigpipe } from '../support/command.ts';
import { ROOT } from '../support/files.ts';
import { writeFiles } from '../support/write-files.ts';
import { BLOCKS } from './code-in-docs/blocks.ts';
import { SAMPLE_FILES } from './code-in-docs/sample-files.ts';

const NEEDS_ANOTHER_MACHINE = /s3:\/\/|\bspark\b|(load\(\[?|LOAD |pigpipe .*)['"]?https?:|\bcurl\b/i;

const scratch = mkdtempSync(join(tmpdir(), 'pigpipe-manual-'));
const tool = (name) => join(ROOT, 'node_modules/.bin', name);
const inLanguage = (...languages) =>
  BLOCKS.filter(({ language, mark }) => languages.includes(language) && mark !== 'excerpt');
const isRun = ({ mark, code }) => mark === '' && !NEEDS_ANOTHER_MACHINE.test(code);
const directoryOf = ({ place }) => join(scratch, place.replace(/\W/g, '-'));

/** The samples, and the files that the block's own page has shown. */
function filesFor({ page }) {
  const shown = BLOCKS.filter((block) => block.page === page && block.file).map(({ file, code }) => [file, code]);
  return { ...SAMPLE_FILES, ...Object.fromEntries(shown), 'package.json': '{ "type": "module" }' };
}

function prepare(block) {
  writeFiles(directoryOf(block), filesFor(block));
  symlinkSync(join(ROOT, 'examples'), join(directoryOf(block), 'examples'));
  return directoryOf(block);
}

beforeAll(() => {
  mkdirSync(join(scratch, 'node_modules'));
  symlinkSync(ROOT, join(scratch, 'node_modules/pigpipe'));
  for (const name of ['@types', 'apache-arrow'])
    symlinkSync(join(ROOT, 'node_modules', name), join(scratch, 'node_modules', name));
});

// Every test here blocks, and the runner must be heard between them.
afterEach(() => setTimeout(1));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('a block that cannot run says so', () => {
  expect(BLOCKS.filter(({ mark }) => !['', 'no-run', 'excerpt'].includes(mark))).toEqual([]);
  const unmarked = inLanguage('ts', 'js', 'sh', 'pig').filter((block) => block.mark === '' && !isRun(block));
  expect(unmarked.map(({ place }) => place)).toEqual([]);
});

describe('TypeScript and JavaScript', () => {
  const blocks = inLanguage('ts', 'js');
  const givens = join(scratch, 'givens.mjs');
  const moduleOf = (block) => join(directoryOf(block), 'block.mjs');
  let outcome = {};

  beforeAll(() => {
    const compiled = (code) => transformSync(code, { loader: 'ts' }).code;
    cpSync(new URL('code-in-docs/givens.ts', import.meta.url), join(scratch, 'givens.mts'));
    writeFiles(scratch, { 'givens.mjs': compiled(readFileSync(join(scratch, 'givens.mts'), 'utf8')) });
    for (const block of blocks) writeFiles(prepare(block), { [`block.m${block.language}`]: block.code });
    // A relation does nothing until it is run, so the constants are exported for the runner to find.
    for (const block of blocks)
      writeFiles(directoryOf(block), { 'block.mjs': compiled(block.code.replace(/^const /gm, 'export const ')) });
    const report = join(scratch, 'failures.json');
    const runner = join(ROOT, 'test/interop/code-in-docs/run-modules.mjs');
    execFileSync(process.execPath, [runner, givens, report, ...blocks.filter(isRun).map(moduleOf)], {
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    outcome = JSON.parse(readFileSync(report, 'utf8'));
  }, 300_000);

  test('the blocks and examples/ compile', () => {
    const globals = [
      ...outcome.values.map((name) => `var ${name}: typeof givens.${name};`),
      ...outcome.streams.map((name) => `var ${name}: ReturnType<typeof givens.streams.${name}>;`),
    ];
    writeFiles(scratch, {
      'globals.mts': `import type * as givens from './givens.mjs';\ndeclare global {\n${globals.join('\n')}\n}`,
      'tsconfig.json': JSON.stringify({
        extends: join(ROOT, 'examples/tsconfig.json'),
        include: ['*.mts', '*/block.mts', join(ROOT, 'examples')],
      }),
    });
    const { status, stdout } = spawnSync(tool('tsc'), ['--listFiles'], { cwd: scratch, encoding: 'utf8' });
    expect(stdout.match(/.*error TS.*/g) ?? []).toEqual([]);
    expect([status, stdout.match(/block\.mts$/gm).length]).toEqual([0, inLanguage('ts').length]);
  });

  test.each(blocks.filter(isRun))('$place runs', (block) => expect(outcome.failures[moduleOf(block)]).toBeUndefined());
});

test.each(inLanguage('pig'))('the Pig Latin at $place runs, or if it is marked, parses', (block) => {
  const dumps = [...block.code.matchAll(/^(\w+) =/gm)].map(([, alias]) => `DUMP ${alias};`);
  const input = ["hits = LOAD 'access.log' USING Log('combined');", block.code, ...dumps].join('\n');
  // A dry run opens no input.
  const words = ['run', '-', '-p', 'day=2026-01-31', ...(isRun(block) ? [] : ['-dryrun'])];
  const { status, stderr } = pigpipe(words, { input, cwd: prepare(block) });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

/** The package is installed and built already, and a log that is followed has to end. */
const SHELL = `set -eo pipefail
  pigpipe() { '${process.execPath}' '${CLI}' "$@"; }
  tsx() { '${tool('tsx')}' "$@"; }
  npx() { "$@"; }
  npm() { :; }
  tail() { if [ "$1" = -f ]; then cat "$2"; else command tail "$@"; fi; }\n`;

const HELP_BLOCKS = ['', 'convert', 'pipe', 'head', 'describe', 'run', 'shell'].map((name) => ({
  place: `pigpipe ${name} --help`,
  code: pigpipe(`${name} --help`.trim().split(' ')).stdout.split('\nExamples:\n')[1],
  mark: '',
}));

test.each([...inLanguage('sh'), ...HELP_BLOCKS].filter(isRun))('the commands at $place run', (block) => {
  expect(block.code).toMatch(/\S/);
  // A command that stops reading early ends the one before it with SIGPIPE.
  const script = `${SHELL}trap '[ $? = 141 ] || exit 1' ERR; set +e\n${block.code}`;
  const { status, stderr } = spawnSync('bash', ['-c', script], { cwd: prepare(block), input: '', encoding: 'utf8' });
  expect({ isDone: [0, 141].includes(status), stderr }).toEqual({
    isDone: true,
    stderr: expect.not.stringMatching(/warning:|error:/),
  });
});
