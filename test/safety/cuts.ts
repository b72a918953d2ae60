// Other ways for the same bytes to arrive.
import { interceptingFiles } from '../support/faults.ts';
import { readAll } from './formats.ts';

/** As from a file system that gives only so many bytes a call. */
export const readInChunks = (format, nextSize) =>
  interceptingFiles(
    (call, given) => {
      if (call === 'read') given[2] = Math.min(given[2], nextSize());
    },
    () => readAll('in', format),
  );

export const readInSplits = (format, taskBytes) =>
  readAll('in', format, { threads: 2, tuning: { taskBytes, leastThreadedBytes: 0, batchRows: 5 } });
