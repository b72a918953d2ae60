import { appendFile, mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { compressedFor } from './compression.ts';

const MOST_WAITING_BYTES = 16 * 1024 * 1024;
/** Roughly what a chunk takes beside its bytes. */
const CHUNK_OVERHEAD = 256;

/**
 * Shares chunks out among any number of files, with one open at a time: they wait in memory, and are appended in
 * rounds. A compressed file gets a member from each round.
 */
export async function writeManyFiles(
  chunks: AsyncIterable<Uint8Array>,
  pathOf: (chunk: Uint8Array) => string,
): Promise<void> {
  const waiting = new Map<string, Uint8Array[]>();
  let waitingBytes = 0;
  async function appendAll(): Promise<void> {
    for (const [path, pieces] of waiting) {
      await mkdir(dirname(path), { recursive: true });
      for await (const bytes of compressedFor(path, [Buffer.concat(pieces)])) await appendFile(path, bytes);
    }
    waiting.clear();
    waitingBytes = 0;
  }
  for await (const chunk of chunks) {
    const path = pathOf(chunk);
    const pieces = waiting.get(path) ?? [];
    waiting.set(path, pieces);
    pieces.push(chunk);
    waitingBytes += chunk.length + CHUNK_OVERHEAD;
    if (waitingBytes > MOST_WAITING_BYTES) await appendAll();
  }
  await appendAll();
}
