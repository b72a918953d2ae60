import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { glob } from 'tinyglobby';
import { bundleStandalone } from './bundle-standalone.ts';
import { cacheBytecode } from './cache-bytecode.ts';

/** The library shares its dependencies with the program that imports it. */
export async function bundlePackage(): Promise<void> {
  for (const stale of await glob('dist/**/*.{js,cache}')) await rm(stale);
  await build({
    entryPoints: ['src/index.ts'],
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    outdir: 'dist',
    chunkNames: 'library/[name]-[hash]',
    packages: 'external',
    legalComments: 'none',
  });
  const bundled = await bundleStandalone();
  await cacheBytecode();
  await writeLicenses([...bundled, 'node_modules/zstddec/']);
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
