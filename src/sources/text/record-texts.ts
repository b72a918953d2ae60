import type { Workspace } from '../../kernels/workspace.ts';
import type { Block } from './line-buffer.ts';
import { LineCursor } from './line-cursor.ts';
import type { Rows } from './text-format.ts';

/** Gives rows of a scan as they were written, without their last line end. They must be asked for in order. */
export function recordTexts(workspace: Workspace, block: Block, scan: Rows): (row: number) => string {
  const line = new LineCursor(workspace, block);
  let linesPassed = 0;
  const pass = (lineCount: number): void => {
    for (; linesPassed < lineCount; linesPassed++) line.advance(block.end);
  };
  return (row) => {
    pass(scan.linesBefore(row));
    const start = line.next;
    pass(row + 1 < scan.rowCount ? scan.linesBefore(row + 1) : scan.lineCount);
    return line.memory.toString('utf8', start, line.end);
  };
}
