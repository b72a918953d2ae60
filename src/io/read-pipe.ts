import { createReadStream, open, type Stats } from 'node:fs';
import { addAbortSignal, type Readable } from 'node:stream';
import { promisify } from 'node:util';
import { gatherChunks } from './gather-chunks.ts';
import { ioError } from './io-error.ts';
import { StreamInput } from './stream-input.ts';

/** The pipes that are being read. What describing one has taken from it must still be there when it is run. */
const openPipes = new Map<string, StreamInput>();

export function pipeInput(name: string, facts: Stats): StreamInput {
  const key = [facts.dev, facts.ino, name].join();
  const input: StreamInput =
    openPipes.get(key) ??
    new StreamInput(name, async function* (closed) {
      if (facts.isFIFO()) openPipes.set(key, input);
      closed.addEventListener('abort', () => openPipes.delete(key));
      yield* readPipe(name, facts, closed);
    });
  return input;
}

/** Reads a named pipe or a device. It is opened on the first read, since opening may wait and closing loses data. */
async function* readPipe(path: string, facts: Stats, closed: AbortSignal): AsyncGenerator<unknown> {
  try {
    yield* gatherChunks(addAbortSignal(closed, facts.isFIFO() ? await openAsSocket(path) : createReadStream(path)));
  } catch (error) {
    throw ioError('read', path, error);
  }
}

/** A file stream's read could not be cancelled, and would keep the process alive until the writer left. */
async function openAsSocket(path: string): Promise<Readable> {
  const { Socket } = await import('node:net');
  return new Socket({ fd: await promisify(open)(path, 'r'), writable: false });
}
