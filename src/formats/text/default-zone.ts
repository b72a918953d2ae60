// As in Pig, a time that is written without an offset is in the process's time zone, unless a script names another.
import { AsyncLocalStorage } from 'node:async_hooks';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { NO_OFFSET } from '../../kernels/constants.ts';
import { describeUnknownZone, findZone, MINUTE, offsetOfLocal, PROCESS_ZONE, type TimeZone } from './time-zone.ts';

export const DEFAULT_ZONE_PROPERTY = 'pig.datetime.default.tz';

/** Any source or cast may read a datetime, so the zone goes with the run's calls and not through each of them. */
const chosen = new AsyncLocalStorage<{ identifier: string; zone: TimeZone }>();

/** Makes a zone the default for `work` and all that it starts. Without an identifier it changes, and costs, nothing. */
export function withDefaultZone<Result>(identifier: string | undefined, work: () => Result): Result {
  if (!identifier || identifier === chosenIdentifier()) return work();
  const zone = findZone(identifier);
  if (!zone) throw new PigpipeError('INVALID_ARGUMENT', `${DEFAULT_ZONE_PROPERTY}: ${describeUnknownZone(identifier)}`);
  return chosen.run({ identifier, zone }, work);
}

/** The same for a generator, which runs in the context of whoever asks for its next item. */
export async function* inDefaultZone<Item>(
  identifier: () => string | undefined,
  items: AsyncGenerator<Item>,
): AsyncGenerator<Item> {
  const zone = identifier();
  const iterator: AsyncIterator<Item> = {
    next: () => withDefaultZone(zone, () => items.next()),
    return: (value) => items.return(value),
    throw: (error) => items.throw(error),
  };
  yield* { [Symbol.asyncIterator]: () => iterator };
}

export function chosenIdentifier(): string | undefined {
  return chosen.getStore()?.identifier;
}

export function defaultZone(): TimeZone {
  return chosen.getStore()?.zone ?? PROCESS_ZONE;
}

/** Settles, in place, the times whose offset is NO_OFFSET. */
export function moveToDefaultZone(instants: BigInt64Array, offsets: Int16Array, zones: Int16Array): void {
  if (!offsets.includes(NO_OFFSET)) return;
  const zone = defaultZone();
  const words = new Int32Array(instants.buffer, instants.byteOffset, 2 * instants.length);
  // Offsets change on the minute, and neighbouring rows tend to share one.
  let knownMinute = Number.NaN;
  let offset = 0;
  for (let row = 0; row < offsets.length; row++) {
    if (offsets[row] !== NO_OFFSET) continue;
    const local = words[2 * row + 1] * 2 ** 32 + (words[2 * row] >>> 0);
    const minute = Math.floor(local / MINUTE);
    if (minute !== knownMinute) offset = offsetOfLocal(zone, local);
    knownMinute = minute;
    offsets[row] = offset;
    zones[row] = zone.number;
    const instant = local - offset * MINUTE;
    words[2 * row] = instant;
    words[2 * row + 1] = Math.floor(instant / 2 ** 32);
  }
}
