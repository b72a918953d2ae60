import type { FormatOptions, Relation } from '../index.ts';
import { type DataFlags, runOptionsOf } from './flags.ts';
import { formatOptionsOf } from './format-flags.ts';
import { openInput } from './open-input.ts';
import type { Invocation } from './reporter.ts';

const DELIMITED = ['csv', 'tsv', 'pig'];

/**
 * The options of the two formats. --delimiter, --header and --null describe the input; but where only the output is
 * delimited text, as with `access.log --to csv --no-header`, they can only be meant for that.
 */
export async function settleSides(
  paths: readonly string[],
  flags: DataFlags,
  invocation: Invocation,
): Promise<{ reading: FormatOptions; writing: FormatOptions }> {
  const [reading, writing] = [formatOptionsOf(flags, 'input'), formatOptionsOf(flags, 'output')];
  const { delimiter, header, null: marker, ...others } = reading;
  const shared = { delimiter, header, null: marker };
  const isGiven = Object.values(shared).some((value) => value !== undefined);
  if (!isGiven || !mayWriteDelimited(flags)) return { reading, writing };
  const format = flags.from ?? (await detectedFormat(openInput(paths, flags, invocation, others), flags));
  if (format === undefined || DELIMITED.includes(format)) return { reading, writing };
  return { reading: others, writing: { ...shared, ...writing } };
}

function mayWriteDelimited({ to, output = '-' }: DataFlags): boolean {
  return to === undefined ? !/\.(parquet|arrows?|feather|(nd)?jsonl?)(\.\w+)?$/i.test(output) : DELIMITED.includes(to);
}

/** What cannot be read without the flags needs them, and anything else that is wrong will be found again. */
async function detectedFormat(relation: Relation, flags: DataFlags): Promise<string | undefined> {
  const inputs = await relation.describeInputs(runOptionsOf(flags)).catch(() => []);
  return inputs[0]?.format;
}
