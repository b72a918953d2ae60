import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { type Contents, writeChunks } from './write-chunks.ts';

/** Where the files of an output go, by their relative paths. */
export interface Folder {
  /** Makes the directory of a file, which must be a new one. */
  makeParent?(file: string): Promise<void>;
  write(file: string, contents: Contents): Promise<void>;
}

export function localFolder(root: string): Folder {
  return {
    async makeParent(file) {
      if ((await mkdir(dirname(join(root, file)), { recursive: true })) !== undefined) return;
      const problem = `this file system takes ${quote(dirname(file))} for the directory of another partition`;
      throw new PigpipeError('OUTPUT_EXISTS', `${problem}, as if case did not count. Bring the values to one case.`);
    },
    write: (file, contents) => writeChunks(contents, join(root, file)),
  };
}
