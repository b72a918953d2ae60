import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { EXAMPLE_LOG, ROOT } from '../support/files.ts';
import { writeFiles } from '../support/write-files.ts';
import { PYTHON } from './install-python-readers.ts';

/** The first cannot require a module. */
const NODES = ['20.0.0', '22', '24'];
const NOT_IN_GIT = ['.git', '.cache', 'node_modules', 'dist', 'generated'];
/** Enough of the log for threads to be used unasked. */
const COPIES = 250;

const JOB = `
  const tuning = { waitsForWorkers: true };
  const { threads, outputs } = await load('*.log').store('out.parquet', { threads: 2, tuning, overwrite: true });
  const errors = load('out.parquet').pipe(await compileSteps('filter by status >= 500'));
  const rows = [];
  for (const compression of ['snappy', 'gzip', 'zstd']) {
    await errors.store(compression + '.parquet', { options: { compression }, overwrite: true });
    rows.push((await load(compression + '.parquet').toArray()).length);
  }
  console.log(JSON.stringify({ threads, written: outputs[0].rows, rows }));`;

const TYPED = `
  import { count, load, type Relation } from 'pigpipe';
  const hits: Relation<{ status: 'int' }> = load('hits', { schema: 'status:int' });
  export const rows: Promise<{ n: bigint | null }[]> = hits.groupAll().foreach((g) => ({ n: count(g.rows) })).toArray();
  export const columns = hits.toArrow().then((table): number => table.numCols);
  // @ts-expect-error
  hits.filter((r) => r.stauts.gte(500));`;

const PROGRAMS = {
  'job.mjs': `import { compileSteps, load } from 'pigpipe';\n(async () => {${JOB}})();`,
  'job.cjs': `const { compileSteps, load } = require('pigpipe');\n(async () => {${JOB}})();`,
};
const ANSWER = { written: 1000 * COPIES, rows: Array(3).fill(27 * COPIES) };

const scratch = mkdtempSync(join(tmpdir(), 'pigpipe-package-'));
const tarball = join(scratch, `pigpipe-${manifest.version}.tgz`);
const installed = join(scratch, 'tarball');
const tool = (name) => join(ROOT, 'node_modules/.bin', name);
const nodeOf = (version) => join(ROOT, `.cache/node-${version}/node_modules/node/bin/node`);

async function run(cwd, program, args, env) {
  const options = { cwd, env: { ...process.env, ...env } };
  return promisify(execFile)(program, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
}

function withLog(directory, files = {}) {
  writeFiles(directory, { 'access.log': Buffer.concat(Array(COPIES).fill(readFileSync(EXAMPLE_LOG))), ...files });
  return directory;
}

async function install(directory, what) {
  writeFiles(directory, { 'package.json': '{}' });
  await run(directory, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', what]);
}

async function expectToWork(directory, node) {
  const env = { PATH: dirname(node) + delimiter + process.env.PATH };
  const words = ['convert', 'access.log', 'command.parquet', '--overwrite', '--threads', '2', '--stats'];
  const { stderr } = await run(directory, join(directory, 'node_modules/.bin/pigpipe'), words, env);
  expect(stderr).toMatch(/ 2 threads, .*\n.* 250,000 rows in, 250,000 out/);
  for (const name of Object.keys(PROGRAMS)) {
    const { stdout, stderr } = await run(directory, node, [name]);
    expect([JSON.parse(stdout), stderr]).toEqual([{ threads: 2, ...ANSWER }, '']);
  }
}

async function expectTypesToResolve(directory, ...flags) {
  writeFiles(directory, { 'typed.mts': TYPED, 'typed.cts': TYPED });
  await run(directory, tool('tsc'), ['--noEmit', '--strict', '--target', 'es2022', '--types', 'node', ...flags]);
}

beforeAll(async () => {
  // The tests have just built it, and a second build would pull it from under those that are running.
  await run(scratch, 'npm', ['pack', ROOT, '--ignore-scripts']);
  await install(withLog(installed, PROGRAMS), tarball);
  for (const version of NODES) {
    if (!existsSync(nodeOf(version))) await install(join(ROOT, `.cache/node-${version}`), `node@${version}`);
  }
}, 600_000);

afterAll(() => rmSync(scratch, { recursive: true, force: true }), 60_000);

test.each(NODES)('on Node %s the command and the library work on threads, also from CommonJS', async (version) => {
  expect((await run(scratch, nodeOf(version), ['--version'])).stdout).toMatch(new RegExp(`^v${version}\\b`));
  await expectToWork(installed, nodeOf(version));
});

test('it installs from a git URL', async () => {
  const repository = join(scratch, 'repository');
  // The files as they are now, whether they are committed or not.
  cpSync(ROOT, repository, { recursive: true, filter: (path) => !NOT_IN_GIT.includes(basename(path)) });
  const git = (...args) =>
    run(repository, 'git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'All');
  const directory = withLog(join(scratch, 'git'), PROGRAMS);
  await install(directory, `git+${pathToFileURL(repository)}`);
  await expectToWork(directory, process.execPath);
  await expectTypesToResolve(directory, '--module', 'nodenext', '--skipLibCheck', 'typed.mts');
});

test('the types resolve, for modules, CommonJS and bundlers', async () => {
  await expectTypesToResolve(installed, '--module', 'node16', 'typed.mts', 'typed.cts');
  await expectTypesToResolve(installed, '--module', 'preserve', '--skipLibCheck', 'typed.mts');
});

test.each([
  ['job.mjs', 'esm', 'bundle.mjs'],
  ['job.mjs', 'cjs', 'bundle.cjs'],
  ['job.cjs', 'cjs', 'bundle.cjs'],
])('%s, bundled as %s, writes compressed Parquet with nothing beside it', async (entry, format, name) => {
  const directory = withLog(join(scratch, `${entry}-${format}`));
  const options = { bundle: true, platform: 'node', format, logLevel: 'silent', outfile: join(directory, name) };
  expect((await build({ ...options, entryPoints: [join(installed, entry)] })).warnings).toEqual([]);
  expect(readdirSync(directory).sort()).toEqual(['access.log', name]);
  const { stdout, stderr } = await run(directory, process.execPath, [name]);
  expect([JSON.parse(stdout), stderr]).toEqual([{ threads: 1, ...ANSWER }, '']);
  const read = `import pyarrow.parquet as pq
for name in 'snappy', 'gzip', 'zstd':
    file = pq.ParquetFile(name + '.parquet')
    print(file.metadata.row_group(0).column(0).compression, file.read().num_rows)`;
  expect((await run(directory, PYTHON, ['-c', read])).stdout).toBe('SNAPPY 6750\nGZIP 6750\nZSTD 6750\n');
});

test('publint and attw find nothing', async () => {
  expect((await run(scratch, tool('publint'), ['run', '--strict', '--level', 'warning', tarball])).stdout).toContain(
    'All good',
  );
  expect((await run(scratch, tool('attw'), ['--no-definitely-typed', tarball])).stdout).toContain('No problems found');
});

test('the dependencies are what the library imports, and the command needs none', async () => {
  const dist = join(installed, 'node_modules/pigpipe/dist');
  const importedBy = async (name) => {
    const options = {
      bundle: true,
      platform: 'node',
      format: 'esm',
      packages: 'external',
      write: false,
      metafile: true,
    };
    const { metafile } = await build({ ...options, entryPoints: [join(dist, name)], logLevel: 'error' });
    const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
    const packages = imports.filter(({ external, path }) => external && !isBuiltin(path) && path !== '<runtime>');
    return [...new Set(packages.map(({ path }) => /^(@[^/]+\/)?[^/]+/.exec(path)[0]))].sort();
  };
  for (const name of ['index.js', 'index.cjs'])
    expect(await importedBy(name)).toEqual(Object.keys(manifest.dependencies));
  const alone = join(scratch, 'alone');
  mkdirSync(alone);
  cpSync(dirname(dist), alone, { recursive: true });
  const words = [
    'dist/cli.js',
    'pipe',
    'limit 1; foreach generate status',
    join(dirname(EXAMPLE_LOG), '*.log'),
    '--to',
    'table',
  ];
  expect((await run(alone, process.execPath, words)).stdout).toContain('200');
});

test('the licence is Apache-2.0, and those of the bundled packages go with it', () => {
  const read = (name) => readFileSync(join(installed, 'node_modules/pigpipe', name), 'utf8');
  expect([JSON.parse(read('package.json')).license, read('LICENSE')]).toEqual([
    'Apache-2.0',
    expect.stringContaining('Version 2.0'),
  ]);
  expect(read('dist/BUNDLED-LICENSES.txt')).toMatch(/= commander: .*= string-width: .*= tinyglobby: /s);
});
