// What marks Arrow's two IPC formats. A file is a stream between two magic words, with a footer that indexes it.
export const FILE_MAGIC = Buffer.from('ARROW1');
export const FILE_START = Buffer.from('ARROW1\0\0');
/** Comes before the length of each message. Streams from before Arrow 0.15 lack it. */
export const CONTINUATION = -1;
export const END_OF_STREAM = Buffer.of(0xff, 0xff, 0xff, 0xff, 0, 0, 0, 0);
/** Stands for the plain length of a buffer that was not worth compressing. */
export const NOT_COMPRESSED = -1n;

export const padded = (byteLength: number): number => 8 * Math.ceil(byteLength / 8);

/** Where a message is in a file. */
export interface Block {
  readonly offset: number;
  readonly headerBytes: number;
  readonly bodyBytes: number;
}

/** The name of the format that starts so, if it is one of the two. */
export function arrowFormatOf(start: Uint8Array): 'arrow' | 'arrows' | undefined {
  if (FILE_START.equals(start.subarray(0, FILE_START.length))) return 'arrow';
  return END_OF_STREAM.subarray(0, 4).equals(start.subarray(0, 4)) ? 'arrows' : undefined;
}

/** Bytes that break the format's rules. Whoever knows the name of the input turns this into `damagedInput`. */
export class ArrowDamage extends Error {}

export function damage(reason: string): never {
  throw new ArrowDamage(reason);
}
