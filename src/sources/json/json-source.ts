import type { JsonReading } from '../../formats/json/options.ts';
import type { Source } from '../source.ts';
import { byteRanges } from '../text/byte-ranges.ts';
import { readLines } from '../text/read-lines.ts';
import { jsonFormat } from './json-format.ts';
import { jsonSchemaFinder } from './json-schema.ts';
import { hasLines, layoutOf } from './layout.ts';

/** Objects, whose keys are the names of the fields: one on each line, one after another, or in an array. */
export function jsonSource(reading: JsonReading): Source {
  return {
    determineSchema: jsonSchemaFinder(reading),
    fieldsToRead: () => ({ filters: true }),
    async splits(input, targetBytes) {
      const isSplit = (input.size ?? 0) > targetBytes && (await hasLines(input, reading));
      return isSplit ? byteRanges(input, targetBytes) : [{ start: 0, end: Number.POSITIVE_INFINITY }];
    },
    splitsStream: (input) => hasLines(input, reading),
    async *read(split, request, context) {
      const { cut, ...framing } = await layoutOf(split, reading);
      const { input } = split;
      yield* readLines(
        split,
        request,
        context,
        (lines) => jsonFormat({ options: reading, input, lines, cut }, request, context),
        framing,
      );
    },
  };
}
