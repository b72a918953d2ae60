import { type Field, Schema } from 'apache-arrow';
import { excerpt } from '../../errors/quote.ts';
import { fieldsOfTypes } from '../../formats/column-types.ts';
import { LINE_HAS_EXTRA, LINE_PARSED } from '../../kernels/constants.ts';
import { scalarField, withoutZone } from '../../schema/arrow-fields.ts';
import type { Source } from '../source.ts';
import { byteRanges } from '../text/byte-ranges.ts';
import { inferredSchema, wasInferred } from '../text/inference.ts';
import { inferFields, parseInferred } from './infer-logfmt.ts';
import type { LineTable } from './line-table.ts';
import type { LogLayout } from './log-layout.ts';
import type { CommonLogOptions } from './log-options.ts';
import { logSource, takesContinuation } from './log-source.ts';
import { logfmtSplitter } from './logfmt-splitter.ts';

/** Lines of `key=value`. A declared schema picks keys by name; otherwise the first lines tell which there are. */
export function logfmtSource({ types, ...options }: CommonLogOptions): Source {
  const given = fieldsOfTypes(types);
  const withGivenType = (field: Field): Field => withoutZone(given.get(field.name) ?? field);
  return {
    async determineSchema(inputs, declared) {
      if (declared) return new Schema(declared.fields.map(withGivenType));
      const found = await inferFields(inputs, options.multiline ?? false);
      const unseen = [...given.values()].filter(({ name }) => !found.some((field) => field.name === name));
      const fields = [...found, ...unseen].map(withGivenType);
      if (fields.length === 0) return undefined;
      if (options.multiline && !fields.some(takesContinuation)) fields.push(scalarField('chararray', 'continuation'));
      return inferredSchema(fields);
    },
    fieldsToRead: () => ({ filters: true }),
    splits: byteRanges,
    splitsStream: () => !options.multiline,
    read(split, request, context) {
      const layout = layoutOf(request.schema ?? new Schema(), given, options.multiline ?? false);
      return logSource(layout, options).read(split, request, context);
    },
  };
}

function layoutOf(schema: Schema, given: ReadonlyMap<string, Field>, isMultiline: boolean): LogLayout {
  const [{ fields }, isInferred] = [schema, wasInferred(schema)];
  const keys = fields.map(({ name }) => name);
  const splitter = logfmtSplitter(keys, isMultiline);
  // A declared schema leaves keys out on purpose.
  const ignoringExtras = (table: LineTable): LineTable => {
    for (let line = 0; line < table.lineCount; line++) {
      if (table.outcomes[line] === LINE_HAS_EXTRA) table.outcomes[line] = LINE_PARSED;
    }
    return table;
  };
  return {
    description: 'logfmt',
    columns: fields.map((field) => ({
      field,
      parse: isInferred && !given.has(field.name) ? parseInferred : undefined,
    })),
    describeExtra(table, line) {
      const key = Buffer.from(table.fieldOf(line, keys.length) ?? []);
      return keys.includes(key.toString())
        ? `the key ${excerpt(key)} is there twice`
        : `the key ${excerpt(key)} is not in the first lines, so it has no column. Add it with the "types" option.`;
    },
    open: () => (isInferred ? splitter : { split: (...lines) => ignoringExtras(splitter.split(...lines)) }),
  };
}
