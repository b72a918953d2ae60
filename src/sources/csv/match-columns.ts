// Each of these gives where a relation's columns are in the rows of one file, with -1 for those that it lacks.
import { didYouMean } from '../../errors/did-you-mean.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { positionsOf } from './column-names.ts';
import type { Examined } from './examine-file.ts';

/** By name; but a header that the user vouches for, and that has other names, is renamed by position. */
export function matchDeclared(names: readonly string[], file: Examined, hasHeader: boolean | undefined): number[] {
  const inOrder = [...names.keys()];
  if (!file.names) return inOrder;
  const byName = positionsOf(names, file.names);
  const agrees = byName.every((position, column) => position < 0 || position === column);
  return hasHeader && agrees && file.width === names.length ? inOrder : byName;
}

/** Adds the file's new columns to `names`. A file without a header has those of the files before it, in their order. */
export function mergeColumns(names: string[], file: Examined): number[] {
  if (!file.names) {
    while (names.length < file.width) names.push(`$${names.length}`);
    return names.map((_, column) => (column < file.width ? column : -1));
  }
  const positions = positionsOf(names, file.names);
  const known = new Set(positions);
  for (const [position, name] of file.names.entries()) {
    if (known.has(position)) continue;
    names.push(name);
    positions.push(position);
  }
  return positions;
}

export function refuseMissing(name: string, input: string, header: readonly string[]): never {
  const advice = 'To rename the columns by position, give the schema a field for each, and set the "header" option.';
  const problem = `the header of ${quote(input)} has no column ${quote(name)}.${didYouMean(name, header)}`;
  throw new PigpipeError('BAD_NAME', `${problem} ${advice}`);
}
