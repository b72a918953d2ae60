import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };

/**
 * tinyglobby is built in, and not a dependency, because its fdir calls `createRequire(import.meta.url)` as it loads.
 * That throws in a user's CommonJS bundle, and serves only a feature that tinyglobby does not use.
 */
const fdirAnywhere: Plugin = {
  name: 'fdir-anywhere',
  setup(bundler) {
    bundler.onLoad({ filter: /fdir.dist.index\.mjs$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace('import.meta.url', 'process.execPath'),
    }));
  },
};

/** The library shares its dependencies with the program that imports it. */
const LIBRARY: BuildOptions = {
  entryPoints: ['src/index.ts'],
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: Object.keys(manifest.dependencies),
  plugins: [fdirAnywhere],
  legalComments: 'none',
};

export async function bundleLibrary(): Promise<void> {
  await Promise.all([
    build({ ...LIBRARY, format: 'esm', splitting: true, outdir: 'dist', chunkNames: 'library/[name]-[hash]' }),
    // For a Node that cannot require a module. `createRequire`, the one use of the URL, takes a path as well.
    build({ ...LIBRARY, format: 'cjs', outfile: 'dist/index.cjs', define: { 'import.meta.url': '__filename' } }),
  ]);
  // One set of declarations serves both, since a module can import CommonJS.
  await mkdir('dist/types', { recursive: true });
  await writeFile('dist/types/package.json', '{ "type": "commonjs" }\n');
  await writeFile('dist/index.d.ts', "export * from './types/index.js';\n");
}
