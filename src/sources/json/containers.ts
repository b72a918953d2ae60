// The steps that the readers of tuples, bags and maps share.

import { bitmapBytes } from '../../columns/bitmap.ts';
import { ownersOf } from '../../columns/lists.ts';
import { getBitmap } from '../../columns/spans.ts';
import { NO_STRANGERS } from '../../kernels/constants.ts';
import type { ReportProblem } from '../text/text-format.ts';
import type { MemberFinder } from './member-finder.ts';
import { putTokens, type Tokens, viewOf } from './tape.ts';

export interface Kept {
  /** The values of the kinds that were asked for, with the others absent. */
  readonly tokens: Tokens;
  readonly validity: Uint8Array;
  /** The indices of those others, nulls aside. */
  readonly odd: Int32Array;
}

/** What some arrays or objects hold, end to end. */
export interface Contents {
  readonly offsets: Int32Array;
  readonly values: Tokens;
}

export function keepKinds({ tape, address: values, count }: Tokens, kinds: number): Kept {
  const { workspace } = tape;
  const [address, odd] = [workspace.allocate(4 * count), workspace.allocate(4 * count)];
  const validity = workspace.allocate(bitmapBytes(count));
  const oddCount = workspace.kernels.keepKinds(values, count, kinds, address, validity, odd);
  return {
    tokens: { tape, address, count },
    validity: getBitmap(workspace, validity, count),
    odd: workspace.int32s(odd, oddCount).slice(),
  };
}

/** A value that is neither an array nor an object holds itself. */
export function contentsOf({ tape, address: containers, count }: Tokens): Contents {
  const { workspace } = tape;
  const offsetsAt = workspace.allocate(4 * (count + 1));
  const address = workspace.allocate(4 * tape.tokenCount);
  workspace.kernels.listValues(containers, count, offsetsAt, address);
  const offsets = workspace.get(Int32Array, offsetsAt, count + 1);
  return { offsets, values: { tape, address, count: offsets[count] } };
}

/** The values of just the keys that a finder wants. */
export function contentsByKey(objects: Tokens, finder: MemberFinder): Contents {
  const columns = finder.find(objects, NO_STRANGERS).columns.map(viewOf);
  const offsets = new Int32Array(objects.count + 1);
  const values = new Int32Array(objects.count * columns.length);
  for (let row = 0, found = 0; row < objects.count; row++) {
    for (const column of columns) if (column[row] !== 0) values[found++] = column[row];
    offsets[row + 1] = found;
  }
  return { offsets, values: putTokens(objects.tape, values.subarray(0, offsets[objects.count])) };
}

/** Puts a problem with an element down to the row that has it. */
export function reportingOwners(offsets: Int32Array, report: ReportProblem): ReportProblem {
  let owners: Int32Array | undefined;
  return (kind, index, ...rest) => {
    owners ??= ownersOf(offsets);
    report(kind, owners[index], ...rest);
  };
}
