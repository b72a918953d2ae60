import { describeColumns, from, type Relation } from '../../index.ts';
import { refuseUsage } from '../exit-codes.ts';
import { type DataFlags, runOptionsOf } from '../flags.ts';
import { formatOptionsOf } from '../format-flags.ts';
import { print } from '../host.ts';
import { isLive, openInput, warnOfKeyboard } from '../open-input.ts';
import { type Invocation, Reporter } from '../reporter.ts';
import { isToStdout, writeRows } from '../write-rows.ts';
import { statisticsOf } from './column-statistics.ts';
import { type Description, printDescription } from './print-description.ts';

const NAMES = 'column:chararray, type:chararray';
const WITH_STATISTICS = `${NAMES}, nulls:long, distinct:long, min:chararray, max:chararray, histogram:chararray`;

/** For a person; or with --to or -o, as data, with a row for each column. */
export async function describe(inputs: string[], flags: DataFlags, invocation: Invocation): Promise<void> {
  const { host } = invocation;
  const withFlags = (some: DataFlags): Invocation => ({
    ...invocation,
    reporter: new Reporter(host, some, { isScript: false }),
  });
  // Here, --stats is about the columns and not about the run.
  const description = await examine(inputs, flags, withFlags({ ...flags, stats: false }));
  if (flags.to === undefined && isToStdout(flags)) return print(host, printDescription(description, host));

  const { columns, statistics } = description;
  const rows = columns.map(({ name, type }, position) => ({ column: name, type, ...statistics?.columns[position] }));
  const data = from(rows, { schema: statistics ? WITH_STATISTICS : NAMES });
  const writing = { options: formatOptionsOf(flags, 'output'), shown: 'all' } as const;
  await writeRows(data, flags, writing, withFlags({ overwrite: flags.overwrite }));
}

async function examine(inputs: string[], flags: DataFlags, invocation: Invocation): Promise<Description> {
  warnOfKeyboard(inputs, invocation);
  const relation = openInput(inputs, flags, invocation);
  let isRun = false;
  try {
    const [format] = await relation.describeInputs(runOptionsOf(flags));
    const schema = await relation.describe(runOptionsOf(flags));
    const columns = schema ? describeColumns(schema) : [];
    if (!flags.stats) return { format, columns };
    if (columns.length === 0) refuseUsage('the input names no columns, so --stats needs --schema, or --from csv.');
    isRun = true;
    return { format, columns, statistics: await statisticsOf(relation, columns, invocation) };
  } finally {
    if (!isRun && isLive(inputs)) await letGo(relation, invocation.signal);
  }
}

/** A stream that has only been looked at would keep the process waiting, and any run lets go of it. */
async function letGo(relation: Relation, signal: AbortSignal): Promise<void> {
  const nothing = relation.limit(0);
  await nothing.toArray({ signal }).catch(() => {});
}
