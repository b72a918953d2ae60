import { withWorkspace } from '../../kernels/workspace.ts';
import { type AccessLogName, accessLogFormat } from './access-log-format.ts';

const SAMPLE_LINES = 1000;

/** Which access log some text starts, if a fair share of its lines are those of one. */
export function recogniseAccessLog(head: Uint8Array): AccessLogName | undefined {
  const [common, combined] = [sample(head, 'common'), sample(head, 'combined')];
  if (common.parsed === 0 || common.parsed * 4 < common.bad) return undefined;
  // A few lines without an agent have been cut short, and should be reported. More than that are a mixed log.
  return combined.parsed * 4 >= common.parsed * 3 ? 'combined' : 'common';
}

function sample(head: Uint8Array, name: AccessLogName): { parsed: number; bad: number } {
  return withWorkspace((workspace) => {
    const start = workspace.put(Buffer.concat([head, Buffer.from('\n')]));
    const end = start + head.length + 1;
    const { rowCount, flaws } = accessLogFormat(name).scan(
      workspace,
      { start, stop: end, end, isLast: true },
      SAMPLE_LINES,
    );
    const dropped = flaws.filter(({ isDropped }) => isDropped);
    return { parsed: rowCount - dropped.length, bad: dropped.filter(({ warning }) => warning).length };
  });
}
