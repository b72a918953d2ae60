import type { RecordBatch } from 'apache-arrow';
import { copyRows } from '../../columns/take.ts';
import { resumed } from '../../io/waiting.ts';
import { Arena } from '../../kernels/arena.ts';
import type { Batches } from '../../operators/operator.ts';
import { PACKED_SCHEMA, unpackBatch } from '../../records/packed-batch.ts';
import { asPieces, encodeBatches, type Piece } from '../encode.ts';
import type { Reject } from '../rejects/reject.ts';
import { runStage, type Stage } from '../stage.ts';
import { type Report, Tally } from '../tally.ts';
import { Interjections } from './interjections.ts';
import { openParcel, type Parcel, packParcel } from './parcel.ts';
import { isParcel, type Task, type TaskStage } from './work.ts';

const MOST_HELD_BYTES = 4 * 1024 * 1024;
/** Roughly what a bad record takes apart from its text. */
const REJECT_BYTES = 128;

const arenas = new WeakMap<TaskStage, Arena>();

interface Rejects {
  readonly kind: 'rejects';
  readonly rejects: readonly Reject[];
}

/** What a task gives, each with a report of the work since the one before. It ends with `done` or `failed`. */
export type TaskEvent = (
  | Extract<Piece, { kind: 'segment' }>
  | { readonly kind: 'parcel'; readonly parcel: Parcel }
  | Rejects
  /** With the buffer of the task's parcel, if it had one. */
  | { readonly kind: 'done'; readonly spare?: ArrayBuffer }
  | { readonly kind: 'failed'; readonly error: unknown }
) & { readonly report: Report };

export function weightOf(event: TaskEvent): number {
  if (event.kind === 'rejects')
    return event.rejects.reduce((sum, { reason, text = '' }) => sum + REJECT_BYTES + reason.length + text.length, 0);
  if (event.kind === 'parcel') return event.parcel.buffer.byteLength;
  return event.kind === 'segment' ? event.segment.bytes.length : 0;
}

export async function* runTask(
  stage: TaskStage,
  task: Task,
  signal: AbortSignal,
  allocate = (byteLength: number): ArrayBuffer => new ArrayBuffer(byteLength),
): AsyncGenerator<TaskEvent> {
  const tally = new Tally(undefined, stage.reading?.everyWarning);
  const found = new Interjections<Rejects>();
  tally.reject = (rejects) => found.offer({ kind: 'rejects', rejects });
  try {
    const pieces = encodedIfEnough(batchesOfTask(stage, task, tally, signal), stage, tally);
    for await (const piece of stage.reading?.checks ? found.among(pieces) : pieces) {
      const report = tally.drain();
      yield piece.kind === 'batch'
        ? { kind: 'parcel', parcel: packParcel(piece.batch, allocate), report }
        : { ...piece, report };
    }
  } catch (error) {
    yield { kind: 'failed', error, report: tally.drain() };
    return;
  }
  yield { kind: 'done', spare: isParcel(task) ? task.buffer : undefined, report: tally.drain() };
}

async function* batchesOfTask(stage: TaskStage, task: Task, tally: Tally, signal: AbortSignal): Batches {
  if (!isParcel(task)) yield* runStage(stage.reading as Stage, task, tally, signal);
  else if (!stage.isPacked) yield openParcel(task, stage.schema);
  else yield unpackBatch(openParcel(task, PACKED_SCHEMA), stage.schema, arenaOf(stage));
}

/** A thread runs one task of a stage at a time. */
function arenaOf(stage: TaskStage): Arena | undefined {
  const arena = arenas.get(stage) ?? new Arena();
  arenas.set(stage, arena);
  arena.reset();
  return stage.sink?.borrowsBatches ? arena : undefined;
}

export async function* encodedIfEnough(batches: Batches, stage: TaskStage, tally: Tally): AsyncGenerator<Piece> {
  const { sink } = stage;
  if (!sink) return yield* asPieces(batches);
  const iterator = batches[Symbol.asyncIterator]();
  const held: RecordBatch[] = [];
  try {
    for (let rowCount = 0, bytes = 0, isEnough = !sink.minimumRows; !isEnough; ) {
      const next = await iterator.next();
      if (next.done) return yield* held.map((batch): Piece => ({ kind: 'batch', batch }));
      rowCount += next.value.numRows;
      bytes += next.value.data.byteLength;
      isEnough = rowCount >= (sink.minimumRows ?? 0) || bytes >= MOST_HELD_BYTES;
      held.push(isEnough ? next.value : copyRows(next.value));
    }
    for await (const segment of encodeBatches(resumed(held, iterator), sink, stage.schema, tally))
      yield { kind: 'segment', segment };
  } finally {
    await iterator.return?.();
  }
}
