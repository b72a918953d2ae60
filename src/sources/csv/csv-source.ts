import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { type DelimitedOptions, delimiterBytes } from '../../formats/text/delimiter.ts';
import { textSchema } from '../../schema/declared-fields.ts';
import type { Source } from '../source.ts';
import { byteRanges } from '../text/byte-ranges.ts';
import { firstLineOf } from '../text/first-line.ts';
import { readLines } from '../text/read-lines.ts';
import { csvFormat } from './csv-format.ts';
import { headerLayout } from './header.ts';

/** RFC 4180. The first line of each file is a header if it has the schema's names. */
export function csvSource({ delimiter: spelling = ',', converter = utf8Converter }: DelimitedOptions): Source {
  const delimiter = delimiterBytes(spelling, { quoting: true });
  return {
    converter,
    determineSchema: (_inputs, declared) => textSchema(required(declared)),
    fieldsToRead: () => ({ filters: true }),
    splits: byteRanges,
    read: (split, request, context) =>
      readLines(split, request, context, async (lines) => {
        const schema = required(request.schema);
        const first = split.start === 0 ? await lines.peekLine() : undefined;
        const text = first?.text ?? (split.start === 0 ? '' : await firstLineOf(split.input));
        const header = headerLayout(text.toString(), delimiter.toString(), schema);
        if (header) first?.skip();
        return csvFormat(
          delimiter,
          converter,
          header ?? { width: schema.fields.length, positions: [...schema.fields.keys()] },
        );
      }),
  };
}

function required(schema: Schema | undefined): Schema {
  if (schema) return schema;
  const message = "CSV and TSV need a schema, such as 'id:int, name:chararray'. The format pig can do without.";
  throw new PigpipeError('INVALID_ARGUMENT', message);
}
