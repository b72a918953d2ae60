import type { Stats } from 'node:fs';
import { lstat, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { printable } from '../../errors/quote.ts';
import { childrenOf, factsOf } from './find-files.ts';

/** As Pig's `ls` prints. */
export async function* list(paths: readonly string[]): AsyncGenerator<string> {
  for (const path of paths) {
    for (const entry of (await stat(path)).isDirectory() ? await childrenOf(path) : [path]) {
      const facts = await factsOfEntry(entry);
      yield `file:${printable(resolve(entry))}${facts.isDirectory() ? '\t<dir>' : `<r 1>\t${facts.size}`}\n`;
    }
  }
}

/** As `hadoop fs -ls` prints, but with numbers for the owner and the group, and times in UTC. */
export async function* listLong(paths: readonly string[], flags: readonly string[]): AsyncGenerator<string> {
  for (const path of paths) {
    const isOpened = !flags.includes('d') && (await stat(path)).isDirectory();
    const entries = isOpened ? await childrenOf(path) : [path];
    if (isOpened && !flags.includes('R')) yield `Found ${entries.length} items\n`;
    for (const entry of entries) {
      yield longLine(entry, await factsOfEntry(entry));
      if (isOpened && flags.includes('R') && (await lstat(entry)).isDirectory()) yield* listLong([entry], flags);
    }
  }
}

/** A link that leads nowhere is listed as itself. */
async function factsOfEntry(path: string): Promise<Stats> {
  return (await factsOf(path)) ?? lstat(path);
}

function longLine(path: string, facts: Stats): string {
  const { mode, uid, gid, size, mtime } = facts;
  const rights = [...'rwxrwxrwx'].map((letter, index) => (mode & (0o400 >> index) ? letter : '-')).join('');
  const start = facts.isDirectory() ? `d${rights}   -` : `-${rights}   1`;
  const time = mtime.toISOString().slice(0, 16).replace('T', ' ');
  return `${start} ${uid} ${gid} ${String(size).padStart(10)} ${time} ${printable(path)}\n`;
}
