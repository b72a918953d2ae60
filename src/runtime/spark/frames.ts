// Node and Python speak in frames: a tag, a length, and so many bytes. driver/driver.py has the other side.

export const FRAME_HEADER_BYTES = 8;
/** The tags of the last frame of a task, or of an answer. Those before it are blocks, tagged with their partitions. */
export const [FAILED, FINISHED] = [-1, -2];

export interface Frame {
  readonly tag: number;
  readonly bytes: Buffer;
}

export function frameHeader(tag: number, length: number): Buffer {
  const header = Buffer.alloc(FRAME_HEADER_BYTES);
  header.writeInt32LE(tag);
  header.writeUInt32LE(length, 4);
  return header;
}

export function readFrameHeader(header: Buffer): { tag: number; length: number } {
  return { tag: header.readInt32LE(), length: header.readUInt32LE(4) };
}

/** The frames of a stream. One that is cut short is left out. */
export async function* framesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Frame> {
  let [target, filled]: [Buffer, number] = [Buffer.alloc(FRAME_HEADER_BYTES), 0];
  let tag: number | undefined;
  for await (const chunk of chunks) {
    for (let used = 0; used < chunk.length || filled === target.length; ) {
      const copied = chunk.copy(target, filled, used);
      [used, filled] = [used + copied, filled + copied];
      if (filled < target.length) break;
      if (tag !== undefined) yield { tag, bytes: target };
      const next = tag === undefined ? readFrameHeader(target) : undefined;
      [tag, target, filled] = [next?.tag, Buffer.allocUnsafe(next?.length ?? FRAME_HEADER_BYTES), 0];
    }
  }
}
