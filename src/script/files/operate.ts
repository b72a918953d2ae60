import { createReadStream } from 'node:fs';
import { mkdir, rmdir, stat, writeFile } from 'node:fs/promises';
import { atPlace } from '../../errors/at-place.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable, quote } from '../../errors/quote.ts';
import { decompressed } from '../../io/compression.ts';
import { ioError } from '../../io/io-error.ts';
import { requireLocalPath } from '../../io/local-path.ts';
import type { ActionOf } from '../../latin/actions.ts';
import type { FileOperation } from '../../latin/file-commands.ts';
import { merge, remove, transfer } from './change-files.ts';
import { existing, factsOf, filesIn } from './find-files.ts';
import { list, listLong } from './list-files.ts';

const READING: readonly FileOperation['operation'][] = ['cat', 'text', 'enter', 'test', 'list', 'listLong'];

/** Does a file command, and gives what it prints. An error points at the command. */
export async function* operateOnFiles(action: ActionOf<'file'>): AsyncGenerator<Uint8Array> {
  try {
    for (const path of action.paths) requireLocalPath(path);
    for await (const output of operate(action)) yield typeof output === 'string' ? Buffer.from(output) : output;
  } catch (cause) {
    const path = (cause as NodeJS.ErrnoException).path ?? action.paths[0];
    throw atPlace(ioError(READING.includes(action.operation) ? 'read' : 'write', path, cause), action.at);
  }
}

async function* operate({ operation, flags, paths }: FileOperation): AsyncGenerator<Uint8Array | string> {
  switch (operation) {
    case 'cat':
      for (const file of await filesIn(paths)) yield* createReadStream(file);
      return;
    case 'text':
      for (const file of await filesIn(paths)) yield* decompressed(createReadStream(file), file);
      return;
    case 'list':
      return yield* list(await existing(paths));
    case 'listLong':
      return yield* listLong(await existing(paths), flags);
    case 'enter':
      if ((await stat(paths[0])).isDirectory()) return;
      throw new PigpipeError('IO', `${quote(paths[0])} is not a directory.`);
    case 'test':
      return test(paths[0], flags);
    case 'copy':
    case 'move':
      return transfer(operation, paths, flags.includes('f'));
    case 'merge':
      return merge(paths, flags.includes('nl'));
    case 'remove':
      for (const path of await remove(paths, flags)) if (!flags.includes('q')) yield `Deleted ${printable(path)}\n`;
      return;
    case 'removeEmpty':
      for (const path of await existing(paths)) await rmdir(path);
      return;
    case 'mkdir':
      for (const path of paths) await mkdir(path, { recursive: true });
      return;
    case 'touch':
      for (const path of paths) await touch(path);
  }
}

/** A test that does not hold ends the script, as any failing `fs` command does. */
async function test(path: string, flags: readonly string[]): Promise<void> {
  const facts = await stat((await existing([path]))[0]);
  const holds: Record<string, boolean> = {
    e: true,
    d: facts.isDirectory(),
    f: facts.isFile(),
    s: facts.size > 0,
    z: facts.size === 0,
  };
  const failed = flags.find((flag) => !holds[flag]);
  if (failed) throw new PigpipeError('ASSERTION_FAILED', `${quote(path)} fails the test -${failed}.`);
}

async function touch(path: string): Promise<void> {
  if ((await factsOf(path))?.size) throw new PigpipeError('OUTPUT_EXISTS', `${quote(path)} is not empty.`);
  await writeFile(path, '');
}
