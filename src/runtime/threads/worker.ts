// The program that a worker thread runs. Each port that it is sent belongs to one job.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { withDefaultZone } from '../../formats/text/default-zone.ts';
import { FileInput } from '../../io/file-input.ts';
import { loadExports } from '../../io/user-modules.ts';
import { type FetchBytes, WindowInput } from '../../io/window-input.ts';
import { sinkOf, sourceOf } from '../../plan/formats/format-reference.ts';
import { type FromWorker, packEvent, type ToWorker } from './messages.ts';
import { revive } from './revive.ts';
import { TaskQueue } from './task-queue.ts';
import type { Task } from './work.ts';

/** A worker's memory is freed only with it, and starting another takes a few hundredths of a second. */
const RETIRE_AFTER_MS = 5000;

let [started, finished] = [0, 0];
let idleTimer: NodeJS.Timeout | undefined;

parentPort?.on('message', (port: MessagePort) => {
  started++;
  clearTimeout(idleTimer);
  port.once('close', () => {
    if (++finished === started) idleTimer = setTimeout(() => parentPort?.postMessage(finished), RETIRE_AFTER_MS);
  });
  serveJob(port);
});

function serveJob(port: MessagePort): void {
  let queue: TaskQueue | undefined;
  let receive: (bytes: Uint8Array) => void = () => {};
  const fetch: FetchBytes = (position) => {
    port.postMessage({ kind: 'fetch', position } satisfies FromWorker);
    return new Promise((resolve) => (receive = resolve));
  };
  port.on('close', () => queue?.stop());
  port.on('message', (message: ToWorker) => {
    switch (message.kind) {
      case 'stage':
        // A user's module may refuse to load on a worker. The other threads then do the work.
        createQueue(message, port).then(
          (created) => {
            queue = created;
            port.postMessage({ kind: 'ready' } satisfies FromWorker);
          },
          () => port.close(),
        );
        break;
      case 'task':
        withDefaultZone(message.zone, () => queue?.add(taskOf(message, fetch, queue.stopped)));
        break;
      case 'fetched':
        receive(message.bytes);
        break;
      case 'release':
        queue?.release(message.bytes, message.spare);
        break;
      case 'stop':
        queue?.stop().then(() => port.close());
    }
  });
}

async function createQueue(message: Extract<ToWorker, { kind: 'stage' }>, port: MessagePort): Promise<TaskQueue> {
  const { source, sink, modules = [] } = message.formats;
  for (const module of modules) await loadExports(module);
  const { schema, isPacked, reading } = revive(message);
  const stage = {
    schema,
    isPacked,
    reading: reading && source && { ...reading, source: sourceOf(source) },
    sink: sink && sinkOf(sink),
  };
  return new TaskQueue(stage, (event) => {
    const [packed, moved] = packEvent(event);
    // A user's sink may give the same bytes again, so they are copied.
    port.postMessage(packed, event.kind === 'segment' && sink?.kind === 'live' ? [] : moved);
  });
}

function taskOf({ task }: Extract<ToWorker, { kind: 'task' }>, fetch: FetchBytes, stopped: AbortSignal): Task {
  if ('buffer' in task) return task;
  return task.map(({ facts, start, end }) => ({
    input: 'path' in facts ? new FileInput(facts, stopped) : new WindowInput(facts, fetch),
    start,
    end,
  }));
}
