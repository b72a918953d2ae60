// An output is made in a hidden folder beside its place. The folder's name says whose it is, so that a later run can
// tell what a killed one left from what a living one is writing.
import { existsSync, readlinkSync, renameSync } from 'node:fs';
import { lstat, mkdir, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { errorCodeOf } from './io-error.ts';

const FOLDER_NAME = /^\..*\.pigpipe-(\w+)-(\d+)-\w+$/s;
/** Whether another machine's process lives cannot be asked, so its draft is given up after a day without a write. */
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

export class Draft {
  /** Where the output is written. */
  readonly path: string;
  readonly #folder: string;
  /** Holds a directory that is being replaced, under its own name. */
  readonly #aside: string;

  private constructor(folder: string) {
    this.#folder = folder;
    this.path = join(folder, 'new');
    this.#aside = join(folder, 'old');
  }

  static async create(target: string): Promise<Draft> {
    const owner = `${machine()}-${process.pid}-${Math.random().toString(36).slice(2)}`;
    const draft = new Draft(join(dirname(target), `.${basename(target).slice(0, 48)}.pigpipe-${owner}`));
    await mkdir(dirname(target), { recursive: true });
    await mkdir(draft.#folder, 0o700);
    return draft;
  }

  /** Clears what killed runs left in a directory. What cannot be cleared is left for the next. */
  static async sweep(directory: string): Promise<void> {
    for (const name of await readdir(directory).catch(() => [])) {
      const [, owner, pid] = FOLDER_NAME.exec(name) ?? [];
      const folder = join(directory, name);
      if (owner && (await isAbandoned(folder, owner, Number(pid)).catch(() => false))) await new Draft(folder).remove();
    }
  }

  /** A directory cannot be renamed over, so the old one steps aside. No other code runs between the two renames. */
  async replaceDirectory(target: string): Promise<void> {
    await mkdir(this.#aside);
    renameSync(target, join(this.#aside, basename(target)));
    renameSync(this.path, target);
  }

  /** Never fails: what is left is swept later. A directory that stepped aside in vain is first put back. */
  async remove(): Promise<void> {
    try {
      const isUnpublished = existsSync(this.path) && existsSync(this.#aside);
      for (const name of isUnpublished ? await readdir(this.#aside) : []) {
        const place = join(dirname(this.#folder), name);
        if (!existsSync(place)) renameSync(join(this.#aside, name), place);
      }
      // First, so that a part of the old output is never put back.
      if (isUnpublished) await rm(this.path, { recursive: true });
      await rm(this.#folder, { recursive: true, force: true });
    } catch {}
  }
}

async function isAbandoned(folder: string, owner: string, pid: number): Promise<boolean> {
  const facts = await lstat(folder);
  if (!facts.isDirectory() || facts.uid !== (process.getuid?.() ?? facts.uid)) return false;
  if (owner !== machine()) return Date.now() - (await lastWriteIn(folder)) > ABANDONED_AFTER_MS;
  // A process that starts again in a container gets the same number. Some file systems round times to two seconds.
  if (pid === process.pid) return (await lastWriteIn(folder)) < Date.now() - 1000 * (process.uptime() + 2);
  return !isRunning(pid);
}

async function lastWriteIn(folder: string): Promise<number> {
  let latest = 0;
  for (const name of ['.', ...(await readdir(folder, { recursive: true }))]) {
    latest = Math.max(latest, (await lstat(join(folder, name))).mtimeMs);
  }
  return latest;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCodeOf(error) !== 'ESRCH';
  }
}

/** Stands for the processes whose numbers mean the same: those of one host, and of one container on it. */
function machine(): string {
  const namespace = existsSync('/proc/self/ns/pid') ? readlinkSync('/proc/self/ns/pid') : '';
  const bytes = Buffer.from(hostname() + namespace);
  return bytes.reduce((hash, byte) => (hash * 257 + byte) % 2 ** 44, 0).toString(36);
}
