import { LINE_BAD } from '../../kernels/constants.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import type { LineSplitter } from './log-layout.ts';

export interface SampledLines {
  /** The lines that parse. */
  readonly records: readonly string[];
  readonly bad: readonly string[];
}

/** Sorts the first lines of some text, but for the blank ones. */
export function sampleLines(text: Uint8Array, splitter: LineSplitter, maxLines: number): SampledLines {
  return withWorkspace((workspace) => {
    const start = workspace.put(Buffer.concat([text, Buffer.from('\n')]));
    const end = start + text.length + 1;
    const table = splitter.split(workspace, { start, stop: end, end, isLast: true }, maxLines);
    const lines = [...table.outcomes.keys()];
    const textOf = (line: number): string => Buffer.from(table.textOf(line)).toString();
    return {
      records: lines.filter((line) => table.isRecord(line)).map(textOf),
      bad: lines.filter((line) => table.outcomes[line] === LINE_BAD).map(textOf),
    };
  });
}
