import { unpackError } from '../threads/messages.ts';
import type { Share } from './program.ts';
import type { Round, Session } from './session.ts';

interface Page {
  readonly shuffle: number;
  readonly partition: number;
  readonly bytes: number;
}

/** The blocks of some partitions, in order, a few megabytes at a time. */
export async function* fetchBlocks(
  session: Session,
  round: Round,
  partitions: readonly number[],
): AsyncGenerator<Buffer> {
  const pages = (await pagesOf(session, round, partitions)).filter(({ bytes }) => bytes > 0);
  for (let start = 0, end = 0; start < pages.length; start = end) {
    const { shuffle } = pages[start];
    let bytes = 0;
    do bytes += pages[end++].bytes;
    while (pages[end]?.shuffle === shuffle && bytes + pages[end].bytes <= session.cluster.collectBytes);
    const together = pages.slice(start, end).map(({ partition }) => partition);
    yield* await session.collect(shuffle, together);
  }
}

/** Spark hands over a partition whole, so the large ones are first shuffled into small ones. */
async function pagesOf(session: Session, { shuffle, bytes }: Round, partitions: readonly number[]): Promise<Page[]> {
  const pageBytes = session.cluster.collectBytes;
  const shares = new Map<number, Share>();
  let pageCount = 0;
  for (const partition of partitions.filter((each) => bytes[each] > pageBytes)) {
    const count = Math.ceil(bytes[partition] / pageBytes);
    shares.set(partition, { partition, pages: { first: pageCount, count } });
    pageCount += count;
  }
  const stage = { from: { shuffle, inputs: [] }, steps: [], shares: [...shares.values()], input: 0 };
  const cut = await session.run([{ ...stage, route: { kind: 'pages', pageBytes } }], pageCount);
  for (const { failure } of cut.outcomes) if (failure) throw unpackError(failure);
  return partitions.flatMap((partition) => {
    const pages = shares.get(partition)?.pages;
    if (!pages) return { shuffle, partition, bytes: bytes[partition] };
    return cut.bytes
      .slice(pages.first, pages.first + pages.count)
      .map((size, index) => ({ shuffle: cut.shuffle, partition: pages.first + index, bytes: size }));
  });
}
