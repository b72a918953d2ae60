// A stream, or a single compressed file, is cut into tasks as it arrives.
import { FileInput } from '../../io/file-input.ts';
import { HEAD_BYTES, type Input } from '../../io/input.ts';
import { SharedStream } from '../../io/shared-stream.ts';
import { StreamInput } from '../../io/stream-input.ts';
import { type FetchBytes, WindowInput } from '../../io/window-input.ts';
import type { Source } from '../../sources/source.ts';
import { LEAST_BOUNDARY } from '../../sources/text/byte-ranges.ts';
import type { Splits, TaskSupply } from './work.ts';

const BLOCK_BYTES = 1024 * 1024;
/** Read with a task, for the rest of its last line. */
const OVERSHOOT_BYTES = 16 * 1024;
/** A task whose bytes arrive more slowly than this starts without them, so that live input still comes out. */
const LEAST_PACE = { bytes: 512 * 1024, ms: 30 };

interface Sizes {
  /** So much is read only as it is needed, so that a small stream is not read ahead, and starts no worker. */
  readonly firstBytes: number;
  readonly taskBytes: number;
}

/** Gives nothing for input that starts as a trickle, or that its source must read from start to end. */
export async function tasksOfStream(input: Input, source: Source, sizes: Sizes): Promise<TaskSupply | undefined> {
  const enough = Math.min(HEAD_BYTES, sizes.firstBytes);
  // Each look at the head of live input takes a pause.
  const hasTrickled = input instanceof StreamInput && input.waitingBytes > 0 && input.waitingBytes < enough;
  if (hasTrickled || !(await source.splitsStream?.(input))) return undefined;
  const head = new Uint8Array(await input.head());
  if (head.length < enough) return undefined;

  const { name, limits } = input;
  const firstEnd = Math.max(sizes.firstBytes, LEAST_BOUNDARY);
  const first = new WindowInput({ name, limits, head, stretches: [] }, (position) => {
    stream.discardBefore(Math.min(position, firstEnd - 1));
    return stream.bytesFrom(position);
  });
  // The head may have grown since the source first saw it.
  if (!(await source.splitsStream?.(first))) return undefined;
  const stream = new SharedStream(input.open(), Math.min(BLOCK_BYTES, sizes.taskBytes));
  const fetch: FetchBytes = (position) => stream.bytesFrom(position);

  async function* tasks(): AsyncGenerator<Splits> {
    for (let start = firstEnd; (await fetch(start)).length > 0; start += sizes.taskBytes) {
      const end = start + sizes.taskBytes;
      await whileFlowing(stream, end + OVERSHOOT_BYTES);
      const stretches = stream.stretchesWithin(start - 1, end + OVERSHOOT_BYTES);
      yield [{ input: new WindowInput({ name, limits, stretches }, fetch), start, end }];
      await stream.reached(end);
    }
  }
  return {
    opening: [{ input: first, start: 0, end: firstEnd }],
    tasks: tasks(),
    count: Number.POSITIVE_INFINITY,
    isHeavy: true,
    finished: ([{ end }]) => stream.discardBefore(end - 1),
    storedPosition: input instanceof FileInput ? () => input.storedPosition : undefined,
    close: () => stream.close(),
  };
}

function whileFlowing(stream: SharedStream, length: number): Promise<void> {
  return new Promise((resolve) => {
    let before = stream.length;
    const timer = setInterval(() => {
      if (stream.length - before < LEAST_PACE.bytes) stop();
      before = stream.length;
    }, LEAST_PACE.ms);
    const stop = (): void => resolve(clearInterval(timer));
    void stream.readTo(length).then(stop);
  });
}
