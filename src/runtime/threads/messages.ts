// What the calling thread and a worker say to each other, over one channel for each job.
import type { Schema } from 'apache-arrow';
import { type BadLine, LineError } from '../../errors/line-error.ts';
import { type ErrorCode, PigpipeError } from '../../errors/pigpipe-error.ts';
import type { FileFacts } from '../../io/file-input.ts';
import type { WindowFacts } from '../../io/window-input.ts';
import type { ByteRange } from '../../sources/source.ts';
import type { Stage } from '../stage.ts';
import type { Parcel } from './parcel.ts';
import type { TaskEvent } from './run-task.ts';
import type { ParallelWork } from './work.ts';

export type ToWorker =
  | {
      readonly kind: 'stage';
      readonly formats: ParallelWork['formats'];
      readonly schema: Schema;
      readonly isPacked?: boolean;
      readonly reading?: Omit<Stage, 'source'>;
    }
  | {
      readonly kind: 'task';
      readonly task: readonly PackedSplit[] | Parcel;
      readonly zone?: string;
    }
  | { readonly kind: 'fetched'; readonly bytes: Uint8Array }
  | { readonly kind: 'release'; readonly bytes: number; readonly spare?: ArrayBuffer }
  | { readonly kind: 'stop' };

export type FromWorker =
  | { readonly kind: 'ready' }
  /** Asks for more of a stream than came with the task. */
  | { readonly kind: 'fetch'; readonly position: number }
  | TaskEvent;

interface PackedSplit extends ByteRange {
  readonly facts: FileFacts | WindowFacts;
}

export interface PackedError {
  readonly code: ErrorCode;
  readonly message: string;
  readonly cause: unknown;
  readonly badLine?: BadLine;
}

/** An event as a message, and the buffers that move with it. */
export function packEvent(event: TaskEvent): [FromWorker, ArrayBuffer[]] {
  if (event.kind === 'failed') return [{ ...event, error: packError(event.error) }, []];
  if (event.kind === 'parcel') return [event, [event.parcel.buffer]];
  if (event.kind === 'done' && event.spare) return [event, [event.spare]];
  if (event.kind !== 'segment') return [event, []];
  const { bytes } = event.segment;
  return [event, bytes.byteLength === bytes.buffer.byteLength ? [bytes.buffer as ArrayBuffer] : []];
}

export function unpackEvent(event: TaskEvent): TaskEvent {
  return event.kind === 'failed' ? { ...event, error: unpackError(event.error as PackedError) } : event;
}

export function unpackError({ code, message, cause, badLine }: PackedError): PigpipeError {
  return badLine ? new LineError(badLine) : new PigpipeError(code, message, { cause });
}

export function packError(error: unknown, who = 'a worker thread'): PackedError {
  const badLine = error instanceof LineError ? error.badLine : undefined;
  if (error instanceof PigpipeError)
    return { code: error.code, message: error.message, cause: copyOf(error.cause), badLine };
  return { code: 'WORKER_FAILED', message: `${who} failed: ${error}`, cause: copyOf(error) };
}

/** A user's code may throw what no message can carry. */
function copyOf(cause: unknown): unknown {
  try {
    return structuredClone(cause);
  } catch {
    return undefined;
  }
}
