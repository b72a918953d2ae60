import { createReadStream, open, type Stats } from 'node:fs';
import { addAbortSignal, type Readable } from 'node:stream';
import { promisify } from 'node:util';
import { ioError } from './io-error.ts';

/** Reads a named pipe or a device. It is opened on the first read, since opening may wait and closing loses data. */
export async function* readPipe(path: string, facts: Stats, closed: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    yield* addAbortSignal(closed, facts.isFIFO() ? await openAsSocket(path) : createReadStream(path));
  } catch (error) {
    throw ioError('read', path, error);
  }
}

/** A file stream's read could not be cancelled, and would keep the process alive until the writer left. */
async function openAsSocket(path: string): Promise<Readable> {
  const { Socket } = await import('node:net');
  return new Socket({ fd: await promisify(open)(path, 'r'), writable: false });
}
