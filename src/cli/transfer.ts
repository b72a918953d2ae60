// The commands that read files or stdin, and write a file or stdout.
import { existsSync } from 'node:fs';
import { compileSteps, type Relation } from '../index.ts';
import { refuseUsage } from './exit-codes.ts';
import { type DataFlags, runOptionsOf } from './flags.ts';
import { isLive, openInput, warnOfKeyboard } from './open-input.ts';
import type { Invocation } from './reporter.ts';
import { PERMISSIONS } from './run/script-flags.ts';
import { separateOutput } from './separate-output.ts';
import { settleSides } from './settle-sides.ts';
import { BINARY_FORMATS, isToStdout, type Writing, writeRows } from './write-rows.ts';

const ENDS_IN_LIMIT = /\blimit\s+\d+[\s;]*$/i;

export async function convert(paths: string[], given: DataFlags, invocation: Invocation): Promise<void> {
  const { inputs, output } = separateOutput(paths, given);
  const flags = { ...given, output };
  const { relation, writing } = await open(inputs, flags, invocation);
  await writeRows(relation, flags, writing, invocation);
}

export async function pipe(text: string, inputs: string[], flags: DataFlags, invocation: Invocation): Promise<void> {
  if (/^[^\s;]+\.\w+$/.test(text) && existsSync(text))
    refuseUsage(`"${text}" is a file. The steps come first, then the inputs.`);
  const steps = await compileSteps(text, { allow: PERMISSIONS, limits: runOptionsOf(flags).limits });
  const { relation, writing } = await open(inputs, flags, invocation);
  const shown = ENDS_IN_LIMIT.test(text) ? 'all' : writing.shown;
  await writeRows(relation.pipe(steps), flags, { ...writing, shown }, invocation);
}

/** The rows are for a person to read, even through a pipe, so a binary format becomes TSV. */
export async function head(
  inputs: string[],
  flags: DataFlags & { rows: number },
  invocation: Invocation,
): Promise<void> {
  const { relation, writing } = await open(inputs, flags, invocation);
  const isAsRead = flags.to === undefined && isToStdout(flags) && !invocation.host.stdout.isTTY;
  const [read] = isAsRead ? await relation.describeInputs(runOptionsOf(flags)) : [];
  const to = BINARY_FORMATS.includes(read?.format ?? '') ? 'tsv' : flags.to;
  await writeRows(relation.limit(flags.rows), { ...flags, to }, { ...writing, shown: 'all' }, invocation);
}

async function open(
  inputs: readonly string[],
  flags: DataFlags,
  invocation: Invocation,
): Promise<{ relation: Relation; writing: Writing }> {
  warnOfKeyboard(inputs, invocation);
  const { reading, writing: options } = await settleSides(inputs, flags, invocation);
  return {
    relation: openInput(inputs, flags, invocation, reading),
    // A stream may never end, and its latest rows are the ones that matter.
    writing: { options, shown: isLive(inputs) ? 'all' : 'window' },
  };
}
