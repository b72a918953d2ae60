import type { Workspace } from '../kernels/workspace.ts';
import type { Source } from './source.ts';
import type { Block } from './text/line-buffer.ts';
import { LineCursor } from './text/line-cursor.ts';
import { ListedScan } from './text/listed-scan.ts';
import { untypedSource } from './text/untyped-source.ts';

/** Pig's TextLoader: each line is a row of one field. */
export function linesSource(): Source {
  return { ...untypedSource(() => scanLines), splitsStream: () => true };
}

function scanLines(workspace: Workspace, block: Block, maxRows: number): ListedScan {
  const scan = new ListedScan(workspace, block.start);
  for (const line = new LineCursor(workspace, block); scan.rowCount < maxRows && line.advance(block.stop); ) {
    scan.addField(line.start, line.end);
    scan.endRow(line.next, 1);
  }
  return scan;
}
