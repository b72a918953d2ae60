import { allDecoded, decoded } from '../../io/decoded-input.ts';
import type { Source } from '../source.ts';

/** A source of UTF-8 text, made to read every encoding. Each input has its own. */
export function decoding(source: Source, encoding: string | undefined): Source {
  return {
    ...source,
    determineSchema: async (inputs, ...rest) => source.determineSchema(await allDecoded(inputs, encoding), ...rest),
    async splits(input, targetBytes) {
      const ranges = (await decoded(input, encoding)) === input && (await source.splits?.(input, targetBytes));
      return ranges || [{ start: 0, end: Number.POSITIVE_INFINITY }];
    },
    splitsStream: async (input) =>
      (await decoded(input, encoding)) === input && Boolean(await source.splitsStream?.(input)),
    async *read(split, request, context) {
      // Only UTF-8 is cut into splits.
      const input = split.start > 0 ? split.input : await decoded(split.input, encoding);
      yield* source.read({ ...split, input }, request, context);
    },
  };
}
