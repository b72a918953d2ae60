import { readFile } from 'node:fs/promises';
import { writeGenerated } from './write-generated.ts';

/**
 * Takes the reference zstd decoder, as WebAssembly, out of zstddec. That package's own wrapper ignores the decoder's
 * errors, so it would give wrong bytes for a damaged block, and never return from a damaged stream.
 */
export async function embedZstd(): Promise<void> {
  const source = await readFile('node_modules/zstddec/dist/zstddec-stream.mjs', 'utf8');
  const binary = /AGFzbQ[\w+/=]+/.exec(source)?.[0];
  if (!binary) throw new Error('zstddec no longer holds its binary as base64.');
  await writeGenerated('io/codecs', { 'zstd-decoder.ts': `export const binary: string = '${binary}';\n` });
}
