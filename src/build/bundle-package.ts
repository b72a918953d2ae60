import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { glob } from 'tinyglobby';
import { bundleLibrary } from './bundle-library.ts';
import { bundleStandalone } from './bundle-standalone.ts';
import { cacheBytecode } from './cache-bytecode.ts';

export async function bundlePackage(): Promise<void> {
  for (const stale of await glob('dist/**/*.{js,cjs,cache}')) await rm(stale);
  await bundleLibrary();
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
