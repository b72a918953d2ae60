import { readFile } from 'node:fs/promises';
import { extname, resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import { writeGenerated } from './write-generated.ts';

// `--debug` only keeps the functions' names, for profiles.
const FLAGS = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--bindings', 'esm', '--debug'];

/** Compiles the AssemblyScript kernels into a module that embeds the binary, and one that declares its exports. */
export async function compileKernels(): Promise<void> {
  const outputs = new Map<string, Uint8Array | string>();
  const { error, stderr } = await asc.main(['src/kernels/assembly/index.ts', '-o', 'kernels.wasm', ...FLAGS], {
    readFile: (name, folder) => readFile(resolve(folder, name), 'utf8').then(inlineEveryFunction, () => null),
    transforms: [specialise],
    writeFile: (name, contents) => void outputs.set(extname(name), contents),
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  await writeGenerated('kernels', {
    'binary.ts': `export const binary: string = '${Buffer.from(outputs.get('.wasm') ?? '').toString('base64')}';\n`,
    'exports.ts': String(outputs.get('.ts')),
  });
}

// A function that is inlined with different constants would otherwise be folded back into one copy, which tests them.
const specialise = {
  afterCompile: (module) => module.runPasses(['precompute-propagate']),
} as asc.Transform;

// Node 20 does not inline WebAssembly calls, and `@inline` in the sources would not be TypeScript to the linter.
function inlineEveryFunction(source: string): string {
  return source.replace(/^(?=(export )?function )/gm, '@inline ');
}
