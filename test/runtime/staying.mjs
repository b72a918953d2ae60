import { isMainThread } from 'node:worker_threads';

if (!isMainThread) throw new Error('not here');

export const next = { returns: 'int', perRow: (n) => n + 1 };
