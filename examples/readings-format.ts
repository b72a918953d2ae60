// A format of one's own, as a source and a sink. Each line has a sensor, a tab, and its readings: `roof\twind=4.5;temp=-2`.
import { Field, Float64, Map_, RecordBatch, Schema, Struct, Utf8, vectorFromArray } from 'apache-arrow';
import type { Sink, Source, Split } from 'pigpipe';

const entry = new Struct([new Field('key', new Utf8(), false), new Field('value', new Float64(), true)]);
const SCHEMA = new Schema([
  new Field('sensor', new Utf8(), true),
  new Field('readings', new Map_(new Field('entries', entry, false) as Field), true),
]);

export const readingsSource: Source = {
  determineSchema: () => SCHEMA,

  // This source applies no filter, so the engine does. The fields and keys come again with each `read`.
  fieldsToRead: () => ({ filters: false }),

  splits({ size }, targetBytes) {
    if (!size) return [{ start: 0, end: Infinity }];
    const count = Math.ceil(size / targetBytes);
    return Array.from({ length: count }, (_, index) => ({
      start: index * targetBytes,
      end: (index + 1) * targetBytes,
    }));
  },

  async *read(split, { fields }, context) {
    const requested = fields?.find(({ field }) => field.name === 'readings');
    const isWanted = (key: string) => requested !== undefined && (requested.keys?.includes(key) ?? true);
    for await (const lines of linesOf(split)) {
      const rows = lines.map((line) => line.split('\t'));
      const readings = rows.map(([, text]) => {
        const pairs = text ? text.split(';').map((pair) => pair.split('=')) : [];
        return new Map(pairs.filter(([key]) => isWanted(key)).map(([key, value]) => [key, Number(value)]));
      });
      context.progress({ records: rows.length, lines: rows.length });
      // A batch may have more columns than were asked for.
      yield new RecordBatch({
        sensor: vectorFromArray(
          rows.map(([sensor]) => sensor),
          SCHEMA.fields[0].type,
        ).data[0],
        readings: vectorFromArray(readings, SCHEMA.fields[1].type).data[0],
      });
    }
  },
};

/** The lines that start within a split. It looks one byte back, to see whether a line starts with its first. */
async function* linesOf({ input, start, end }: Split): AsyncGenerator<string[]> {
  let offset = Math.max(start - 1, 0);
  let rest = Buffer.alloc(0);
  for await (const chunk of input.open(offset)) {
    rest = Buffer.concat([rest, chunk]);
    const lines: string[] = [];
    for (let length = rest.indexOf('\n'); length >= 0 && offset < end; length = rest.indexOf('\n')) {
      if (offset >= start) lines.push(rest.toString('utf8', 0, length));
      offset += length + 1;
      rest = rest.subarray(length + 1);
    }
    if (lines.length > 0) yield lines;
    if (offset >= end) return;
  }
  if (rest.length > 0 && offset >= start) yield [rest.toString()];
}

export const readingsSink: Sink = {
  extension: '.readings',

  checkSchema(schema) {
    const types = (some?: Schema) => some?.fields.map(({ type }) => String(type)).join(', ');
    if (types(schema) !== types(SCHEMA)) throw new Error(`Readings are ${types(SCHEMA)}, not ${types(schema)}.`);
  },

  async *encode(batches) {
    for await (const batch of batches) {
      const [sensors, readings] = [0, 1].map((position) => [...(batch.getChildAt(position) ?? [])]);
      const lines = sensors.map((sensor, row) => {
        const pairs = [...(readings[row] ?? [])].filter(([, value]) => value !== null);
        return `${sensor ?? ''}\t${pairs.map(([key, value]) => `${key}=${value}`).join(';')}\n`;
      });
      yield { bytes: Buffer.from(lines.join('')) };
    }
  },
};
