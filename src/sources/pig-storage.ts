import type { StoredSchemaOptions } from '../formats/pig-schema.ts';
import { utf8Converter } from '../formats/text/converter.ts';
import { delimiterBytes } from '../formats/text/delimiter.ts';
import { parseSpans } from '../formats/text/parse-spans.ts';
import { NO_QUOTING } from '../kernels/constants.ts';
import { textSchema } from '../schema/declared-fields.ts';
import type { Source } from './source.ts';
import { findStoredSchema } from './stored-schema.ts';
import { byteRanges } from './text/byte-ranges.ts';
import { DelimitedScan } from './text/delimited-scan.ts';
import { readLines } from './text/read-lines.ts';
import type { TextFormat } from './text/text-format.ts';

/** Pig's rules: no header and no quoting, a blank line is a row, and rows are padded or cut to fit the schema. */
export function pigStorageSource({ delimiter = '\t', converter = utf8Converter, schema }: StoredSchemaOptions): Source {
  const dialect = { delimiter: delimiterBytes(delimiter, { quoting: false }), quoting: NO_QUOTING };
  const format: TextFormat = {
    scan: (workspace, block, maxRows) => new DelimitedScan(workspace, block, maxRows, dialect),
    parse: (spans, field, report) => parseSpans(spans, field, { converter, report }),
  };
  return {
    converter,
    async determineSchema(inputs, declared, paths = []) {
      const stored =
        schema === false ? undefined : await findStoredSchema(paths, inputs, { isRequired: schema === true });
      return stored ?? (declared && textSchema(declared));
    },
    fieldsToRead: () => ({ filters: true }),
    splits: byteRanges,
    splitsStream: () => true,
    read: (split, request, context) => readLines(split, request, context, () => format),
  };
}
