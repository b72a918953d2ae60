import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'vitest';
import { Budget } from '../../src/memory/budget.ts';

const isLinux = process.platform === 'linux';

/** What is open under the working directory, nameless files too. Only Linux tells. */
export function openFiles() {
  if (!isLinux) return [];
  return readdirSync('/proc/self/fd').flatMap((fd) => {
    try {
      const path = readlinkSync(`/proc/self/fd/${fd}`);
      return path.startsWith(process.cwd()) ? [path] : [];
    } catch {
      return [];
    }
  });
}

const children = () => (isLinux ? readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8') : '');

/** For a test that is `inDirectory`, right after its run has settled. */
export function expectNothingLeft(when = '') {
  const { claimedBytes, holderCount } = Budget.of(undefined);
  const drafts = readdirSync('.').filter((name) => name.includes('.pigpipe-'));
  expect({ open: openFiles(), drafts, children: children(), claimedBytes, holderCount }, when).toEqual({
    open: [],
    drafts: [],
    children: '',
    claimedBytes: 0,
    holderCount: 0,
  });
}

export function collectGarbage() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}
