import type { Reservation } from '../../memory/reservation.ts';
import { listsOfBlocks } from '../../records/chunks.ts';
import type { RecordBlock, RecordList } from '../../records/pack.ts';
import { RecordLog } from '../../records/record-log.ts';
import type { KeyedInput } from '../keyed-input.ts';
import type { OperatorContext } from '../operator.ts';
import { mergeRuns } from '../spill/merge-runs.ts';
import { Sorter } from '../spill/sorter.ts';
import { ClusterGuard } from './cluster-guard.ts';
import { type GroupChunk, splitGroups } from './split-groups.ts';

/**
 * The groups of some inputs. Within one, rows keep their order, and those of an earlier input come first. `merge`
 * trusts that the inputs are sorted, and `collected` that the one input's equal keys are neighbours; both then stream.
 */
export function grouped(
  inputs: readonly KeyedInput[],
  using: 'collected' | 'merge' | undefined,
  reservation: Reservation,
  context: OperatorContext,
): AsyncGenerator<GroupChunk> {
  const lists =
    using === 'merge'
      ? mergeRuns(
          reservation,
          inputs.map((input) => blocksOf(input, reservation)),
        )
      : using === 'collected'
        ? clustered(inputs[0], reservation)
        : sorted(inputs, new Sorter(reservation, context));
  return splitGroups(lists, { layouts: inputs, using }, reservation, context);
}

export async function addAll({ batches, rowsOf }: KeyedInput, sorter: Sorter): Promise<void> {
  for await (const batch of batches) await sorter.add(rowsOf(batch));
}

export async function* sorted(inputs: readonly KeyedInput[], sorter: Sorter): AsyncGenerator<RecordList> {
  for (const input of inputs) await addAll(input, sorter);
  yield* sorter.sorted();
}

async function* clustered(input: KeyedInput, reservation: Reservation): AsyncGenerator<RecordList> {
  const guard = new ClusterGuard(reservation);
  for await (const block of blocksOf(input, reservation)) {
    for (const records of listsOfBlocks(reservation, [block])) {
      guard.check(records);
      yield records;
    }
  }
}

async function* blocksOf({ batches, rowsOf }: KeyedInput, reservation: Reservation): AsyncGenerator<RecordBlock> {
  const log = new RecordLog(reservation);
  for await (const batch of batches) {
    log.pack(rowsOf(batch));
    yield* log.blocks;
    log.clear();
  }
}
