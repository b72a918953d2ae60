import { chmod, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { glob } from 'tinyglobby';

const SHARED: BuildOptions = {
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  outdir: 'dist',
  legalComments: 'none',
};

// Bundled CommonJS packages ask for Node's own modules with `require`.
const PROVIDE_REQUIRE = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`;

const useArrowCore: Plugin = {
  name: 'arrow-core',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^apache-arrow$/ }, () => ({ path: resolve('src/build/arrow-core.ts') })),
};

/**
 * The library shares its dependencies with the program that imports it. The command and the worker carry their own,
 * because loading apache-arrow file by file takes longer than most small jobs, and every thread would pay for it.
 */
export async function bundlePackage(): Promise<void> {
  for (const stale of await glob('dist/**/*.js')) await rm(stale);
  await build({ ...SHARED, entryPoints: ['src/index.ts'], packages: 'external', chunkNames: 'library/[name]-[hash]' });
  const { metafile } = await build({
    ...SHARED,
    entryPoints: { cli: 'src/cli/main.ts', worker: 'src/runtime/threads/worker.ts' },
    chunkNames: 'standalone/[name]-[hash]',
    banner: { js: PROVIDE_REQUIRE },
    // Less text to scan; names stay, for stack traces and profiles.
    minifyWhitespace: true,
    minifySyntax: true,
    plugins: [useArrowCore],
    metafile: true,
  });
  await chmod('dist/cli.js', 0o755);
  await writeLicenses([
    ...Object.keys(metafile.inputs),
    'node_modules/parquetjs-lite/',
    'node_modules/node-int64/',
    'node_modules/zstddec/',
  ]);
}

async function writeLicenses(bundledFiles: string[]): Promise<void> {
  const folders = new Set(bundledFiles.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  let text = '';
  for (const folder of [...folders].sort()) {
    for (const name of (await readdir(folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file))) {
      text += `===== ${folder.replace(/^.*node_modules\//, '')}: ${name}\n\n${await readFile(`${folder}/${name}`)}\n\n`;
    }
  }
  await writeFile('dist/BUNDLED-LICENSES.txt', text);
}
