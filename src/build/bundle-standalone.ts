import { isAscii } from 'node:buffer';
import { chmod, copyFile, readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { BUNDLE_NAME } from '../standalone/load-programs.ts';

const TARGET = { bundle: true, platform: 'node', target: 'node20', legalComments: 'none' } as const;

const standIns: Plugin = {
  name: 'stand-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^apache-arrow$/ }, () => ({ path: resolve('src/build/arrow-core.ts') }));
    bundler.onLoad({ filter: /import-module\.ts$/ }, () => ({ contents: 'export const importModule = givenImport;' }));
  },
};

/**
 * The command and the worker carry their dependencies, because loading apache-arrow file by file takes longer than
 * most small jobs, and every thread would pay for it. Gives the files that went in.
 */
export async function bundleStandalone(): Promise<string[]> {
  const { metafile } = await build({
    ...TARGET,
    entryPoints: ['src/standalone/programs.ts'],
    outfile: `dist/${BUNDLE_NAME}`,
    format: 'cjs',
    // The parameters are those that standalone/load-programs.ts passes.
    banner: { js: '(function (module, require, givenUrl, givenImport) { "use strict";' },
    footer: { js: '})' },
    define: { 'import.meta.url': 'givenUrl' },
    supported: { 'dynamic-import': false },
    logOverride: { 'unsupported-dynamic-import': 'error' },
    // Names stay, for stack traces and profiles.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    plugins: [standIns],
    metafile: true,
  });
  if (!isAscii(await readFile(`dist/${BUNDLE_NAME}`))) throw new Error('The standalone bundle must be ASCII.');
  // Node is slow to set up the loading of modules, and to make one of each built-in that is imported.
  await build({
    ...TARGET,
    entryPoints: ['src/standalone/cli.ts'],
    outfile: 'dist/cli.js',
    format: 'cjs',
    banner: {
      js: "import { createRequire } from 'node:module'; const ownUrl = import.meta.url, require = createRequire(ownUrl);",
    },
    define: { 'import.meta.url': 'ownUrl' },
  });
  await build({
    ...TARGET,
    entryPoints: ['src/standalone/worker.ts'],
    outfile: 'dist/worker.cjs',
    format: 'cjs',
    banner: { js: "const ownUrl = require('node:url').pathToFileURL(__filename).href;" },
    define: { 'import.meta.url': 'ownUrl' },
  });
  // No package.json goes with it to an executor, to say that it is a module.
  await build({
    ...TARGET,
    entryPoints: ['src/standalone/spark-task.ts'],
    outfile: 'dist/spark-task.mjs',
    format: 'esm',
  });
  await copyFile('src/runtime/spark/driver/driver.py', 'dist/spark-driver.py');
  await chmod('dist/cli.js', 0o755);
  return Object.keys(metafile.inputs);
}
