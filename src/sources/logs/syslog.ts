import { stat } from 'node:fs/promises';
import { DAY } from '../../formats/text/time-zone.ts';
import { fileBehind } from '../../io/decoded-input.ts';
import type { Input } from '../../io/input.ts';
import { reading } from '../../io/io-error.ts';
import { DAYS_PER_SYSLOG_YEAR, SYSLOG_FIELD_COUNT, SYSLOG_SCRATCH_BYTES } from '../../kernels/constants.ts';
import { toArrowSchema } from '../../schema/declared-fields.ts';
import { parseSchema } from '../../schema/schema-text.ts';
import type { Split } from '../source.ts';
import { LineBuffer } from '../text/line-buffer.ts';
import { LineTable } from './line-table.ts';
import type { LineSplitter, LogLayout, ParseValues } from './log-layout.ts';
import type { SyslogOptions } from './log-options.ts';
import { parseAnyTimes } from './log-times.ts';
import { parseStructuredData } from './structured-data.ts';

/** In the order in which the kernel finds the fields. */
export const SYSLOG_SCHEMA =
  'time:datetime, facility:int, severity:int, host:chararray, app:chararray, pid:chararray, msgid:chararray, data:map[map[chararray]], message:chararray';

const PARSERS = new Map<string, ParseValues>([
  ['time', parseAnyTimes],
  ['data', parseStructuredData],
]);

/** When each file was last written, by its name. */
export interface Written {
  readonly writtenAt?: readonly (readonly [string, number])[];
}

export async function findWhenWritten(inputs: readonly Input[]): Promise<Written> {
  const writtenAt: [string, number][] = [];
  for (const input of inputs) {
    const facts = fileBehind(input)?.facts;
    if (!facts) continue;
    const time = facts.remote ? facts.remote.modifiedAt : (await reading(facts.name, () => stat(facts.path))).mtimeMs;
    if (time !== undefined) writtenAt.push([facts.name, time]);
  }
  return { writtenAt };
}

/** RFC 3164, RFC 5424 and rsyslog's files, line by line. Days are counted as in assembly/logs/syslog-time.ts. */
export function syslogLayout({ year }: SyslogOptions, { writtenAt }: Written = {}): LogLayout {
  const times = new Map(writtenAt);
  let reached = { name: '', offset: 0, day: 0 };

  /** The year depends on every line before the split. A thread's splits come in order, so it goes through those once. */
  async function dayBefore({ input, start }: Split, latest: number): Promise<number> {
    let { offset, day } = reached.name === input.name && reached.offset <= start ? reached : { offset: 0, day: 0 };
    const lines = await LineBuffer.open({ input, start: offset, end: start });
    try {
      for (let block = await lines.next(); block; block = await lines.next()) {
        day = lines.workspace.kernels.lastSyslogDay(block.start, block.stop, day, latest);
        lines.consume(block.stop, 0);
      }
    } finally {
      await lines.close();
    }
    reached = { name: input.name, offset: start, day };
    return day;
  }

  return {
    description: 'syslog',
    looksBack: true,
    columns: toArrowSchema(parseSchema(SYSLOG_SCHEMA)).fields.map((field) => ({
      field,
      parse: PARSERS.get(field.name),
    })),
    async open(split) {
      // The writer's zone may be a day ahead.
      const latest = year
        ? DAYS_PER_SYSLOG_YEAR * (year + 1) - 1
        : dayOf((times.get(split.input.name) ?? Date.now()) + DAY);
      return syslogSplitter(split.start > 0 ? await dayBefore(split, latest) : 0, latest);
    },
  };
}

export function syslogSplitter(dayBefore = 0, latest = dayOf(Date.now())): LineSplitter {
  let day = dayBefore;
  let days = 0;
  return {
    split(workspace, block, maxLines) {
      days = workspace.allocate(4 * maxLines);
      const scratch = workspace.allocate(SYSLOG_SCRATCH_BYTES * maxLines);
      return new LineTable(workspace, block, { width: SYSLOG_FIELD_COUNT, maxLines }, (...table) =>
        workspace.kernels.scanSyslog(...table, scratch, days, day, latest),
      );
    },
    pass(workspace, lineCount) {
      if (lineCount > 0) day = workspace.int32s(days, lineCount)[lineCount - 1];
    },
  };
}

function dayOf(instant: number): number {
  const date = new Date(instant);
  return DAYS_PER_SYSLOG_YEAR * date.getUTCFullYear() + 31 * date.getUTCMonth() + date.getUTCDate() - 1;
}
