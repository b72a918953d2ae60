import { type RecordBatch, Schema } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import { unbox } from '../../columns/boxed.ts';
import { fromValues } from '../../columns/values.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { NotARecord, RecordDecoder, type StoredRecord } from '../../formats/bin-storage/record-decoder.ts';
import { utf8Converter } from '../../formats/text/converter.ts';
import { knownEverywhere } from '../../formats/text/converter-lineage.ts';
import { printDatum } from '../../formats/text/print-datum.ts';
import type { Input } from '../../io/input.ts';
import { SAMPLE_BYTES, takeSample } from '../../io/sample.ts';
import { renamed } from '../../schema/arrow-fields.ts';
import { typeOf } from '../../schema/declared-fields.ts';
import { dynamicField, isDynamic, openTupleField } from '../../schema/nested-fields.ts';
import { printType } from '../../schema/schema-text.ts';
import { unknownSchema } from '../../schema/unknown-schema.ts';
import type { ReadContext, ReadRequest, Source } from '../source.ts';
import { byteRanges } from '../text/byte-ranges.ts';
import { readRecords } from './read-records.ts';
import { fits, haveOneWidth, schemaOfRecords } from './stored-types.ts';

export interface BinStorageOptions {
  /** False refuses to cast a stored bytearray, as Pig does unless it is given a caster. */
  readonly castsBytes?: boolean;
  /** Leaves every field dynamic, instead of typing it by the first record. */
  readonly isUntyped?: boolean;
}

const noCaster = knownEverywhere('BinStorage', {
  ...utf8Converter,
  fromBytes(_bytes, { kind }) {
    const remedy = "If it is text, load it USING BinStorage('Utf8StorageConverter').";
    throw new PigpipeError('BAD_INPUT', `a bytearray from BinStorage cannot be cast to ${kind}. ${remedy}`);
  },
});

/** Pig's binary format. */
export function binStorageSource({ castsBytes = true, isUntyped }: BinStorageOptions): Source {
  return {
    converter: castsBytes ? utf8Converter : noCaster,
    async determineSchema(inputs, declared) {
      const sample = isUntyped ? [] : await firstRecords(inputs);
      return haveOneWidth(sample) ? schemaOfRecords(sample) : dynamicSchema(declared);
    },
    splits: byteRanges,
    async *read(split, request, context) {
      for await (const records of readRecords(split, context)) {
        const fitting = withoutMisfits(records, request, split.input, context);
        context.progress({ records: fitting.length });
        yield batchOf(fitting, request);
      }
    },
  };
}

function dynamicSchema(declared: Schema | undefined): Schema {
  if (!declared) return unknownSchema(renamed(dynamicField(), 'field', 0));
  return new Schema(declared.fields.map((_, position) => renamed(dynamicField(), undefined, position)));
}

async function firstRecords(inputs: readonly Input[]): Promise<StoredRecord[]> {
  for (const input of inputs) {
    const { bytes } = await takeSample(input, (sample) => recordsIn(sample, input).length > 0, SAMPLE_BYTES);
    const records = recordsIn(bytes, input);
    if (records.length > 0) return records;
  }
  return [];
}

/** Damage is left for the reading to report, with its place. */
function recordsIn(sample: Buffer, { limits }: Input): StoredRecord[] {
  const decoder = new RecordDecoder(sample, limits.dataDepth);
  const records: StoredRecord[] = [];
  try {
    for (let record = decoder.next(); record; record = decoder.next()) records.push(record);
  } catch (error) {
    if (!(error instanceof NotARecord)) throw error;
  }
  return records;
}

/** A record that goes against the first ones stops the run, unless bad records are set aside. */
function withoutMisfits(
  records: StoredRecord[],
  { schema, fields = [] }: ReadRequest,
  input: Input,
  context: ReadContext,
): StoredRecord[] {
  if (!schema || schema.fields.every(isDynamic)) return records;
  const checked = context.checksEveryField ? schema.fields.map((field, position) => ({ field, position })) : fields;
  const problemOf = (record: StoredRecord): string | undefined => {
    if (record.length > schema.fields.length)
      return `a record has more than the ${schema.fields.length} fields of the first`;
    const misfit = checked.find(({ position, field }) => !fits(record[position] ?? null, field));
    return (
      misfit && `$${misfit.position} is ${printType(typeOf(misfit.field))} in the first records, but not in a later one`
    );
  };
  const fitting: StoredRecord[] = [];
  for (const record of records) {
    const problem = problemOf(record);
    if (problem === undefined) {
      fitting.push(record);
      continue;
    }
    const message = `${problem}. Load it USING BinStorage('Utf8StorageConverter', '-noschema').`;
    if (!context.checksEveryField) throw new PigpipeError('BAD_INPUT', `${quote(input.name)}: ${message}`);
    context.warn('bad-record', () => ({
      message,
      text: printDatum(record, openTupleField(dynamicField())),
      rowsBefore: fitting.length,
    }));
  }
  return fitting;
}

function batchOf(records: StoredRecord[], { fields }: ReadRequest): RecordBatch {
  if (!fields) {
    const unknown = dynamicSchema(undefined);
    return makeBatch(unknown, [fromValues(records, unknown.fields[0])], records.length);
  }
  const columns = fields.map(({ position, field }) =>
    fromValues(
      records.map(({ [position]: value = null }) => unbox(value, field)),
      field,
    ),
  );
  return makeBatch(new Schema(fields.map(({ field }) => field)), columns, records.length);
}
