import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect } from 'vitest';
import { Budget } from '../../src/memory/budget.ts';

const isLinux = process.platform === 'linux';

function isHere(link) {
  try {
    return readlinkSync(link).startsWith(process.cwd());
  } catch {
    return false;
  }
}

/** What is open under the working directory, nameless files too. Only Linux tells. */
export const openFiles = () =>
  isLinux ? readdirSync('/proc/self/fd').filter((fd) => isHere(`/proc/self/fd/${fd}`)) : [];

/** Those that run in the working directory; other tests may share this process. */
function children() {
  if (!isLinux) return [];
  const pids = readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return pids.filter((pid) => isHere(`/proc/${pid}/cwd`));
}

/** For a test that is `inDirectory`, right after its run has settled. */
export function expectNothingLeft(when = '') {
  const { claimedBytes, holderCount } = Budget.of(undefined);
  const drafts = readdirSync('.').filter((name) => name.includes('.pigpipe-'));
  expect({ open: openFiles(), drafts, children: children(), claimedBytes, holderCount }, when).toEqual({
    open: [],
    drafts: [],
    children: [],
    claimedBytes: 0,
    holderCount: 0,
  });
}

export function collectGarbage() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
}
