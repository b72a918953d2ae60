import { parseLogTimes } from '../../formats/text/parse-spans.ts';
import { LOG_FIELD_COUNT } from '../../kernels/constants.ts';
import { toArrowSchema } from '../../schema/declared-fields.ts';
import { parseSchema } from '../../schema/schema-text.ts';
import { LineTable } from './line-table.ts';
import type { LineSplitter, LogLayout } from './log-layout.ts';

/** The two differ only in that `combined` insists on a referrer and an agent. */
export type AccessLogName = 'combined' | 'common';

/** In the order in which the kernel finds the fields. */
export const ACCESS_LOG_SCHEMA =
  'ip:chararray, ident:chararray, user:chararray, time:datetime, method:chararray, url:chararray, protocol:chararray, status:int, bytes:long, referrer:chararray, agent:chararray';

/** The usual access logs of Apache, nginx and their like. */
export function accessLogLayout(name: AccessLogName): LogLayout {
  const { fields } = toArrowSchema(parseSchema(ACCESS_LOG_SCHEMA));
  return {
    description: `a ${name} log`,
    columns: fields.map((field) => ({ field, parse: field.name === 'time' ? parseLogTimes : undefined })),
    open: () => accessLogSplitter(name),
  };
}

export function accessLogSplitter(name: AccessLogName): LineSplitter {
  return {
    split: (workspace, block, maxLines) =>
      new LineTable(workspace, block, { width: LOG_FIELD_COUNT, maxLines }, (...table) =>
        workspace.kernels.scanAccessLog(...table, workspace.allocate(block.stop - block.start), name === 'combined'),
      ),
  };
}
