/** A file starts and ends with one of these. */
export const MAGIC = 'PAR1';
export const ENCRYPTED_MAGIC = 'PARE';

/** Text may start with the same letters, but a page header or a footer follows them here. */
export function startsLikeParquet(head: Uint8Array): boolean {
  const start = String.fromCharCode(...head.subarray(0, MAGIC.length));
  if (start === ENCRYPTED_MAGIC) return head.subarray(MAGIC.length, MAGIC.length + 4).includes(0);
  return start === MAGIC && head[MAGIC.length] === 0x15;
}
