import type { Input } from '../../io/input.ts';
import type { ByteRange } from '../source.ts';

/** The first line starts in the first range even after a byte order mark. */
export const LEAST_BOUNDARY = 4;

/** Ranges of equal length, cut anywhere: each reads the lines that start in it. */
export function byteRanges({ size = 0 }: Input, targetBytes: number): ByteRange[] {
  const count = Math.max(1, Math.round(size / targetBytes));
  const boundary = (index: number): number => index && Math.max(LEAST_BOUNDARY, Math.floor((size * index) / count));
  return Array.from({ length: count }, (_, index) => ({
    start: boundary(index),
    end: index === count - 1 ? Number.POSITIVE_INFINITY : boundary(index + 1),
  }));
}
