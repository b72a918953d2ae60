import { sep } from 'node:path';
import { type Folder, localFolder } from './folder.ts';
import { isS3 } from './remote/urls.ts';
import { storeAtomically } from './store-atomically.ts';
import type { Contents } from './write-chunks.ts';

export interface OutputTarget {
  readonly path: string;
  readonly overwrite: boolean;
  /** Ends the wait for a server. */
  readonly signal?: AbortSignal;
}

type Fill<Chunk> = (contents: Contents<Chunk>, folder: Folder) => Promise<void>;

/** On a disk or in S3, whole or not at all. */
export function storeFile(contents: Contents, target: OutputTarget): Promise<void> {
  if (!isS3(target.path)) return storeAtomically(contents, target);
  return storeInS3(target, false, (folder) => folder.write('', contents));
}

/** The same for a directory, which holds what `fill` writes and `_SUCCESS`. */
export function storeDirectory<Chunk>(
  contents: Contents<Chunk>,
  target: OutputTarget,
  fill: Fill<Chunk>,
): Promise<void> {
  if (isS3(target.path)) return storeInS3(target, true, (folder) => fill(contents, folder));
  const fillDirectory = (watched: Contents<Chunk>, path: string): Promise<void> => fill(watched, localFolder(path));
  return storeAtomically(contents, { ...target, fillDirectory });
}

async function storeInS3(
  { path, overwrite, signal }: OutputTarget,
  isDirectory: boolean,
  fill: (folder: Folder) => Promise<void>,
): Promise<void> {
  const { S3Draft } = await import('./remote/s3-draft.ts');
  const draft = await S3Draft.create({ path, overwrite, isDirectory }, signal);
  try {
    await fill({ write: (file, { chunks }) => draft.write(file.replaceAll(sep, '/'), chunks) });
    await draft.commit();
  } finally {
    await draft.remove();
  }
}
