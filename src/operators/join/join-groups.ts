import { type GroupChunk, sliceGroups } from '../groups/split-groups.ts';
import type { Batches } from '../operator.ts';
import type { OpenGroup } from './open-group.ts';
import { type Pairing, pairGroups } from './pairing.ts';

/** Joins sorted groups, whose first side is the held one. Those at the ends of a chunk may not be whole. */
export async function* joinGroups(chunks: AsyncIterable<GroupChunk>, pairing: Pairing, open: OpenGroup): Batches {
  for await (const { sides, groupCount, continues } of chunks) {
    const [held, streamed] = sides;
    async function* addToOpen(group: number): Batches {
      await open.hold(sliceGroups(held, group, group + 1).rows);
      yield* open.stream(sliceGroups(streamed, group, group + 1).rows);
    }
    const [first, last] = [continues ? 1 : 0, groupCount - 1];
    if (continues) yield* addToOpen(0);
    if (first > last) continue;
    yield* open.close();
    const middle = (side: typeof held): typeof held => ({ ...side, offsets: side.offsets.subarray(first, last + 1) });
    yield* pairGroups(pairing, middle(streamed), middle(held));
    yield* addToOpen(last);
  }
  yield* open.close();
}
