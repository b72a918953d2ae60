import { fromRows } from '../../columns/from-javascript.ts';
import { compressedFor } from '../../io/compression.ts';
import { storeFile } from '../../io/store-output.ts';
import { Monitor } from '../../io/waiting.ts';
import { formatOfName } from '../../plan/formats/detect-format.ts';
import { named, sinkOf } from '../../plan/formats/format-reference.ts';
import { toArrowSchema } from '../../schema/declared-fields.ts';
import { parseSchema } from '../../schema/schema-text.ts';
import { encodeOutput, type Piece } from '../encode.ts';
import { Tally } from '../tally.ts';
import { checkFileDestination } from '../write-files.ts';
import type { Policy } from './policy.ts';
import type { Reject } from './reject.ts';

const SCHEMA = toArrowSchema(parseSchema('input:chararray, line:long, reason:chararray, text:chararray'));
/** How far the file may lag behind the reading. */
const MOST_WAITING_CHARACTERS = 1024 * 1024;

/** One file, in the format of its extension or else JSON Lines. This fails at once if it cannot be written. */
export async function openRejectsFile(path: string, overwrite: boolean): Promise<Required<Policy>> {
  checkFileDestination({ path });
  const sink = sinkOf(formatOfName(path) ?? named('jsonl'));
  await sink.checkSchema(SCHEMA);
  const monitor = new Monitor();
  const waiting: Reject[] = [];
  let waitingCharacters = 0;
  let state: 'opening' | 'open' | 'committed' | 'discarded' = 'opening';
  let hasFailed = false;

  async function* pieces(): AsyncGenerator<Piece> {
    for (state = 'open'; ; ) {
      monitor.notify();
      await monitor.until(() => waiting.length > 0 || state !== 'open');
      if (isDiscarded()) throw new Error('discarded');
      if (waiting.length === 0) return;
      const batch = fromRows(waiting.splice(0), SCHEMA, { name: path, rowsBefore: 0 });
      waitingCharacters = 0;
      yield { kind: 'batch', batch };
    }
  }
  const isDiscarded = (): boolean => state === 'discarded';
  const chunks = compressedFor(path, encodeOutput(pieces(), sink, SCHEMA, new Tally()));
  const written = storeFile({ chunks, isDisposable: false }, { path, overwrite });
  const ended = written.catch(() => {
    hasFailed = true;
    monitor.notify();
  });

  async function until(condition: () => boolean): Promise<void> {
    monitor.notify();
    await monitor.until(() => hasFailed || condition());
    if (hasFailed) await written;
  }
  function end(ending: 'committed' | 'discarded'): void {
    if (state === 'open') state = ending;
    monitor.notify();
  }

  await until(() => state === 'open');
  return {
    take(rejects) {
      for (const reject of rejects) {
        waiting.push(reject);
        waitingCharacters += reject.reason.length + (reject.text?.length ?? 0);
      }
      return until(() => waitingCharacters < MOST_WAITING_CHARACTERS);
    },
    commit() {
      end('committed');
      return isDiscarded() ? ended : written;
    },
    discard() {
      end('discarded');
      return ended;
    },
  };
}
