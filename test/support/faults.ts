import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const PATH_CALLS = ['open', 'stat', 'readdir', 'readFile', 'mkdir', 'writeFile', 'appendFile', 'link', 'rename'];
const HANDLE_CALLS = ['read', 'write', 'writev', 'writeFile', 'sync'];

const handle = await fs.promises.open(process.execPath);
const FILE_HANDLE = Object.getPrototypeOf(handle);
await handle.close();

export const systemError = (code, syscall) => Object.assign(new Error(`${code}: injected`), { code, syscall });

/** Runs `work` with `before` called ahead of every call to the file system. What it throws, the call does. */
export async function interceptingFiles(before, work) {
  const places = [
    ...PATH_CALLS.map((name) => [fs.promises, name]),
    ...HANDLE_CALLS.map((name) => [FILE_HANDLE, name]),
    [fs, 'renameSync'],
  ].map(([owner, name]) => ({ owner, name, original: owner[name] }));
  for (const { owner, name, original } of places) {
    owner[name] = function (...given) {
      try {
        before(name, given);
      } catch (error) {
        if (name.endsWith('Sync')) throw error;
        return Promise.reject(error);
      }
      return original.apply(this, given);
    };
  }
  syncBuiltinESMExports();
  try {
    return await work();
  } finally {
    for (const { owner, name, original } of places) owner[name] = original;
    syncBuiltinESMExports();
  }
}
