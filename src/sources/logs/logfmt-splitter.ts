import { spansOfColumn } from '../../columns/spans.ts';
import { fromValues } from '../../columns/values.ts';
import { scalarField } from '../../schema/arrow-fields.ts';
import { LineTable } from './line-table.ts';
import type { LineSplitter } from './log-layout.ts';

/** A column for each key, and then one for a line's first other key. `needsPairFirst` tells records from stack traces. */
export function logfmtSplitter(keys: readonly string[], needsPairFirst: boolean): LineSplitter {
  const names = fromValues([...keys], scalarField('chararray'));
  return {
    split: (workspace, block, maxLines) =>
      new LineTable(workspace, block, { width: keys.length + 1, maxLines }, (...table) => {
        const scratch = workspace.allocate(block.stop - block.start);
        const { address } = spansOfColumn(workspace, names);
        return workspace.kernels.scanLogfmt(...table, scratch, address, keys.length, needsPairFirst);
      }),
  };
}
