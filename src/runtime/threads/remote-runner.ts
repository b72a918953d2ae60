import { MessageChannel } from 'node:worker_threads';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { chosenIdentifier } from '../../formats/text/default-zone.ts';
import { WindowInput } from '../../io/window-input.ts';
import { type FromWorker, type ToWorker, unpackEvent } from './messages.ts';
import type { TaskEvent } from './run-task.ts';
import type { TaskRunner } from './task-queue.ts';
import { isParcel, type ParallelWork } from './work.ts';
import { sendToWorker } from './worker-pool.ts';

interface Listener {
  onReady(): void;
  onEvent(event: TaskEvent): void;
  /** The stream that its task reads has failed. */
  onInputFailed(error: unknown): void;
  /** The worker could not start, has died, or has stopped. */
  onLost(error: PigpipeError): void;
}

/** The calling thread's end of a task queue on a worker. */
export function connectToWorker(index: number, { stage, formats }: ParallelWork, listener: Listener): TaskRunner {
  const { port1: port, port2: workerPort } = new MessageChannel();
  const send = (message: ToWorker, moved: ArrayBuffer[] = []): void => port.postMessage(message, moved);
  const worker = sendToWorker(index, workerPort);
  const zone = chosenIdentifier();
  let hasWorked = false;
  let window: WindowInput | undefined;

  async function answer(position: number): Promise<void> {
    const bytes = await window?.fetch(position).catch(listener.onInputFailed);
    send({ kind: 'fetched', bytes: bytes ?? new Uint8Array() });
  }
  port.on('message', (message: FromWorker) => {
    if (message.kind === 'ready') listener.onReady();
    else if (message.kind === 'fetch') void answer(message.position);
    else listener.onEvent(unpackEvent(message));
  });
  const closed = new Promise<void>((resolve) => port.once('close', resolve)).then(() =>
    listener.onLost(new PigpipeError('WORKER_FAILED', 'a worker thread died.', { cause: worker.error })),
  );
  const reading = stage.reading && { ...stage.reading, source: undefined };
  send({ kind: 'stage', formats, schema: stage.schema, isPacked: stage.isPacked, reading });

  return {
    add(task) {
      hasWorked = true;
      if (isParcel(task)) return send({ kind: 'task', task, zone }, [task.buffer]);
      if (task[0].input instanceof WindowInput) window = task[0].input;
      send({ kind: 'task', task: task.map(({ input, start, end }) => ({ facts: input.facts, start, end })), zone });
    },
    release: (bytes, spare) => send({ kind: 'release', bytes, spare }, spare && [spare]),
    stop() {
      // There is no need to wait for a worker that is still starting.
      if (hasWorked) send({ kind: 'stop' });
      else port.close();
      return closed;
    },
  };
}
