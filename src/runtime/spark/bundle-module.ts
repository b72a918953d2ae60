import { readFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { dirname, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Esbuild from 'esbuild';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { importModule } from '../../io/import-module.ts';
import { SDK } from '../../io/remote/s3-client.ts';

export interface Bundle {
  readonly module: string;
  readonly bytes: Uint8Array;
  readonly extension: string;
}

/** What CommonJS takes for granted. */
const PRELUDE = `import { createRequire as pigpipeCreateRequire } from 'node:module';
const require = pigpipeCreateRequire(import.meta.url);`;
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*(["'`])([^"'`\s]+)\1/g;

/** A user's module, or the AWS SDK, with all that it imports, as one file. */
export async function bundleModule(module: string, load = importModule): Promise<Bundle> {
  const path = module === SDK ? SDK : fileURLToPath(module);
  const esbuild = (await load('esbuild').catch(() => undefined)) as typeof Esbuild | undefined;
  if (!esbuild) return path === SDK ? needsEsbuild(path) : { module, ...(await asItIs(path)) };
  // The SDK is found from where pigpipe is, as when it is imported.
  const directory = dirname(path === SDK ? fileURLToPath(import.meta.url) : path);
  const stdin = { contents: `export { S3 } from '${SDK}';`, resolveDir: directory };
  try {
    const { outputFiles } = await esbuild.build({
      ...(path === SDK ? { stdin } : { entryPoints: [path] }),
      absWorkingDir: directory,
      bundle: true,
      platform: 'node',
      target: 'node20',
      format: 'esm',
      banner: { js: PRELUDE },
      keepNames: true,
      write: false,
      logLevel: 'silent',
    });
    return { module, bytes: outputFiles[0].contents, extension: '.mjs' };
  } catch (cause) {
    const reason = (cause as Esbuild.BuildFailure).errors?.[0]?.text ?? cause;
    throw new PigpipeError('UNSUPPORTED', `cannot bundle ${quote(path)} for Spark: ${reason}`, { cause });
  }
}

async function asItIs(path: string): Promise<Omit<Bundle, 'module'>> {
  const bytes = await readFile(path);
  const text = bytes.toString();
  const imported = Array.from(text.matchAll(SPECIFIER), ([, , specifier]) => specifier);
  const extension = extname(path);
  if (/^\.[cm]?js$/.test(extension) && imported.every(isBuiltin)) {
    // The package.json that says which kind a .js file is stays behind.
    return { bytes, extension: extension !== '.js' ? extension : /^\s*export\b/m.test(text) ? '.mjs' : '.cjs' };
  }
  return needsEsbuild(path);
}

function needsEsbuild(path: string): never {
  const message = `${quote(path)} must be bundled to be sent to Spark, which takes esbuild. Run: npm install esbuild`;
  throw new PigpipeError('UNSUPPORTED', message);
}
