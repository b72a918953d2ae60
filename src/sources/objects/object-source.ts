import type { Schema } from 'apache-arrow';
import { isArrow, nearestSchema } from '../../columns/arrow/nearest-field.ts';
import { mapRows } from '../../columns/from-javascript.ts';
import { schemaForValues } from '../../columns/javascript/declared-field.ts';
import { Shape } from '../../columns/javascript/shape.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { toPigFields } from '../../schema/declared-fields.ts';
import { dynamicField } from '../../schema/nested-fields.ts';
import { unknownSchema } from '../../schema/unknown-schema.ts';
import type { Source } from '../source.ts';
import { isRow } from './check-rows.ts';
import type { ObjectInput } from './object-input.ts';
import { readItems } from './read-items.ts';

const inferred = new WeakSet<Schema>();
const ADVICE = 'The schema was inferred from the first rows; declare one with the "schema" option.';

/** Reads an `ObjectInput`. A declared schema picks the keys of objects by name, and casts Arrow's columns by position. */
export const objectSource: Source = {
  determineSchema: ([input], declared) => schemaOfInput(input as ObjectInput | undefined, declared),

  async *read({ input }, request, context) {
    const { batchRows, signal, progress } = context;
    const schema = request.schema ?? (await schemaOfInput(input as ObjectInput, undefined));
    const advice = inferred.has(schema) ? ADVICE : undefined;
    const reading = { name: input.name, schema, advice, batchRows, signal, limit: request.limit, context };
    for await (const batch of readItems((input as ObjectInput).openItems(), reading)) {
      progress({ records: batch.numRows });
      yield batch;
    }
  },
};

async function schemaOfInput(input: ObjectInput | undefined, declared: Schema | undefined): Promise<Schema> {
  const items = (await input?.firstItems()) ?? [];
  if (isArrow(items[0])) return nearestSchema(items[0].schema);
  if (declared) return schemaForValues(toPigFields(declared.fields));
  if (input) return inferSchema(items, input.name);
  throw new PigpipeError('INVALID_ARGUMENT', 'input() needs a schema to be described before it has rows.');
}

function inferSchema(items: readonly unknown[], name: string): Schema {
  if (items.length === 0) return unknownSchema(dynamicField());
  const shape = new Shape();
  // What is no row is left for the reading to report, unless there is nothing else.
  const first = items.find(isRow);
  const rows = items.filter((item) => !isArrow(item)).map((item) => (isRow(item) ? item : (first ?? item)));
  mapRows(rows, { name, rowsBefore: 0, advice: ADVICE }, (row) => shape.addRow(row));
  const schema = shape.schema();
  if (schema.fields.length === 0) throw new PigpipeError('BAD_INPUT', `the rows of ${name} have no keys. ${ADVICE}`);
  inferred.add(schema);
  return schema;
}
