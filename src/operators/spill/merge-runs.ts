import type { Extent } from '../../kernels/workspace.ts';
import type { Reservation } from '../../memory/reservation.ts';
import type { RecordList } from '../../records/pack.ts';

const MOST_LISTED = 16_384;

/**
 * Merges runs, each of which gives blocks of sorted records that last until it is asked for the next. Of equal keys,
 * those of the earlier run come first.
 */
export async function* mergeRuns(
  reservation: Reservation,
  runs: readonly AsyncGenerator<Extent>[],
): AsyncGenerator<RecordList> {
  const { heap } = reservation;
  const list = reservation.claim(4 * MOST_LISTED);
  const open = [...runs];
  // The start and the end of what is left of each open run's block.
  let spans = runs.flatMap(() => [0, 0]);
  try {
    for (;;) {
      for (let run = 0; run < open.length; run++) {
        if (spans[2 * run] < spans[2 * run + 1]) continue;
        const { done, value } = await open[run].next();
        spans.splice(2 * run, 2, ...(done ? [] : [value.address, value.address + value.length]));
        if (done) open.splice(run--, 1);
      }
      if (open.length === 0) break;
      const count = heap.scoped(() => {
        const address = heap.put(Int32Array.from(spans));
        const merged = heap.kernels.mergeRuns(
          address,
          open.length,
          heap.allocate(4 * open.length),
          MOST_LISTED,
          list.address,
        );
        spans = [...heap.int32s(address, spans.length)];
        return merged;
      });
      yield { list: list.address, count };
    }
    reservation.free(list);
  } finally {
    await Promise.all(open.map((run) => run.return(undefined)));
  }
}
