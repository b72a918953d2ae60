import type { FormatOptions, Relation, Sink } from '../index.ts';
import { engineOf } from './engine-flags.ts';
import { refuseUsage } from './exit-codes.ts';
import type { DataFlags } from './flags.ts';
import type { Host } from './host.ts';
import type { Invocation } from './reporter.ts';
import type { RowsShown } from './terminal/table-sink.ts';

export const BINARY_FORMATS = ['parquet', 'arrow', 'arrows', 'bin'];

export interface Writing {
  readonly options: FormatOptions;
  /** In a table, unless --max-rows says otherwise. */
  readonly shown: RowsShown;
}

export function isToStdout({ output = '-' }: DataFlags): boolean {
  return output === '-' || output === '/dev/stdout';
}

/** To a file or stdout. A terminal that is asked for no format gets a table. */
export async function writeRows(
  relation: Relation,
  flags: DataFlags,
  writing: Writing,
  { host, reporter, signal }: Invocation,
): Promise<void> {
  const isStdout = isToStdout(flags);
  const using = await chooseSink(flags, writing, host);
  const target = isStdout ? host.stdout : (flags.output as string);
  const own = { using, options: writing.options, partitionBy: flags.partitionBy, engine: engineOf(flags) };
  await reporter.watch((options) => relation.store(target, { ...options, ...own }), {
    signal,
    rowsGoTo: isStdout ? 'stdout' : 'files',
  });
}

async function chooseSink(
  flags: DataFlags,
  { options, shown }: Writing,
  host: Host,
): Promise<Sink | string | undefined> {
  const { to, output = '-', maxRows = shown } = flags;
  const isTerminal = isToStdout(flags) && host.stdout.isTTY;
  const namesTerminal = /^\/dev\/(tty$|pts\/)/.test(output) || (output === '/dev/stderr' && host.stderr.isTTY);
  if ((isTerminal || namesTerminal) && BINARY_FORMATS.includes(to ?? ''))
    refuseUsage(`${to} is binary. Redirect it, or name a file with -o.`);
  const hasOptions = Object.values(options).some((value) => value !== undefined);
  if (to === 'table' && hasOptions) refuseUsage('a table takes none of the flags of the other formats.');
  if (to !== 'table' && (to !== undefined || !isTerminal || hasOptions)) return to;
  const { terminalTableSink, wholeTableSink } = await import('./terminal/table-sink.ts');
  return isTerminal ? terminalTableSink(host, maxRows) : wholeTableSink(maxRows);
}
