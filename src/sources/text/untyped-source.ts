import type { Spans } from '../../columns/spans.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { parseSpans } from '../../formats/text/parse-spans.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { textSchema } from '../../schema/declared-fields.ts';
import type { Source, Split } from '../source.ts';
import { byteRanges } from './byte-ranges.ts';
import type { LineBuffer } from './line-buffer.ts';
import { readLines } from './read-lines.ts';
import type { TextFormat } from './text-format.ts';

type Scanner = TextFormat['scan'];

/** A format whose fields are text until a schema says otherwise, and in which an empty field is the empty string. */
export function untypedSource(prepare: (lines: LineBuffer, split: Split) => Scanner | Promise<Scanner>): Source {
  const parse: TextFormat['parse'] = (spans, field, report) => {
    if (kindOf(field) !== 'chararray' && kindOf(field) !== 'bytearray') makeEmptyNull(spans);
    return parseSpans(spans, field, { converter: utf8Converter, report });
  };
  return {
    determineSchema: (_inputs, declared) => declared && textSchema(declared),
    fieldsToRead: () => ({ filters: true }),
    splits: byteRanges,
    read: (split, request, context) =>
      readLines(split, request, context, async (lines) => ({ scan: await prepare(lines, split), parse })),
  };
}

function makeEmptyNull({ workspace, address, count }: Spans): void {
  const bounds = workspace.int32s(address, 2 * count);
  for (let at = 0; at < bounds.length; at += 2) if (bounds[at] === bounds[at + 1]) bounds.fill(0, at, at + 2);
}
