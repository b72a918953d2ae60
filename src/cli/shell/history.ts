import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Host } from '../host.ts';

export const HISTORY_SIZE = 1000;
const PRIVATE = { mode: 0o600 };

/** Statements, one on a line, in a file that several shells may add to. Where that cannot be kept, the shell goes on. */
export class History {
  /** The latest first, as readline has them. */
  readonly entries: string[];
  readonly #path: string;

  constructor(env: Host['env']) {
    this.#path = env.PIGPIPE_HISTORY ?? join(homedir(), '.pigpipe_history');
    const lines = attempt(() => readFileSync(this.#path, 'utf8').split('\n').filter(Boolean)) ?? [];
    const kept = lines.slice(-HISTORY_SIZE);
    if (lines.length > 2 * HISTORY_SIZE) attempt(() => writeFileSync(this.#path, `${kept.join('\n')}\n`));
    this.entries = kept.reverse();
  }

  /** A statement that took several lines comes back as one. */
  add(statement: string): void {
    const line = statement
      .replace(/('(?:[^'\\\n]|\\.)*'|`[^`]*`)|--.*(?=\n)/g, '$1')
      .replace(/\s*\n\s*/g, ' ')
      .trim();
    if (line === '' || line === this.entries[0]) return;
    this.entries.unshift(line);
    attempt(() => appendFileSync(this.#path, `${line}\n`, PRIVATE));
  }
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
