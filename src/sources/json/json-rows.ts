import { isUtf8 } from 'node:buffer';
import { type Field, type RecordBatch, Schema } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import type { Datum } from '../../columns/datum.ts';
import { fromValues } from '../../columns/values.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { excerpt, printable, quote } from '../../errors/quote.ts';
import type { WarningKind } from '../../errors/warnings.ts';
import { type Json, type JsonObject, parseJson, printJson } from '../../formats/json/parse-json.ts';
import { namesForStorers } from '../../formats/pig-schema.ts';
import type { Input } from '../../io/input.ts';
import { typeOf } from '../../schema/declared-fields.ts';
import { printType } from '../../schema/schema-text.ts';
import type { ReadContext, ReadRequest } from '../source.ts';
import type { LineCursor } from '../text/line-cursor.ts';
import { type JsonRules, jsonReader, keyChecker, keyFinders } from './json-reader.ts';
import { isInferred } from './json-schema.ts';

/** A value that the inferred schema cannot hold. Its line counts from the start of the split. */
export class Contradiction extends Error {
  readonly #line: number;

  constructor(message: string, line: number) {
    super(message);
    this.#line = line;
  }

  located({ name }: Input, linesBefore: number): PigpipeError {
    const remedy = 'The types were inferred from the first records: give a schema that holds this one too.';
    return new PigpipeError('BAD_INPUT', `${printable(name)}:${linesBefore + this.#line}: ${this.message}. ${remedy}`);
  }
}

/** Gathers the requested fields of lines into batches. */
export class JsonRows {
  count = 0;
  readonly #context: ReadContext;
  readonly #isPig: boolean;
  readonly #hasSchema: boolean;
  readonly #schema: Schema;
  readonly #checkKeys: (object: JsonObject) => void;
  readonly #columns: { values: Datum[]; read(object: JsonObject): Datum }[];
  #line = 0;

  constructor({ schema = new Schema(), fields = [] }: ReadRequest, context: ReadContext, isPig: boolean) {
    this.#context = context;
    this.#isPig = isPig;
    this.#hasSchema = schema.fields.length > 0;
    this.#schema = new Schema(fields.map(({ field }) => field));
    const rules: JsonRules = {
      isPig,
      isInferred: isInferred(schema),
      misfit: (json, field, path) => {
        if (rules.isInferred) throw new Contradiction(describeMisfit(json, field, path), this.#line);
        this.#warn('failed-cast', () => describeMisfit(json, field, path));
      },
      unknownKey: (path) => this.#warn('extra-fields', () => `the key ${quote(path)} was not in the first records`),
    };
    this.#checkKeys = rules.isInferred ? keyChecker(schema.fields, '', rules) : this.#strangerChecker(schema.fields);
    const finders = keyFinders(schema.fields);
    this.#columns = fields.map(({ position, field }) => {
      const read = jsonReader(field, field.name, rules);
      return { values: [], read: (object) => read(finders[position](object)) };
    });
  }

  add(line: LineCursor, number: number): void {
    this.#line = number;
    const text = line.memory.toString('utf8', line.start, line.end);
    if (!this.#hasSchema) {
      if (text.trim()) throw new Contradiction('this record came after a pause with none before it', number);
      return;
    }
    const json = parseJson(text);
    const object = json instanceof Map ? json : undefined;
    if (object) {
      if (text.includes('\ufffd') && !isUtf8(line.bytes)) this.#warn('invalid-utf8', () => 'the line is not UTF-8');
      this.#checkKeys(object);
    } else {
      const kind = this.#isPig ? 'failed-cast' : 'bad-record';
      if (text.trim()) this.#warn(kind, () => `not a JSON object: ${excerpt(line.bytes)}`);
      if (!this.#isPig) return;
    }
    for (const { values, read } of this.#columns) values.push(object ? read(object) : null);
    this.count++;
  }

  drain(): RecordBatch {
    const columns = this.#columns.map(({ values }, index) => fromValues(values.splice(0), this.#schema.fields[index]));
    const batch = makeBatch(this.#schema, columns, this.count);
    this.count = 0;
    return batch;
  }

  /** Pig goes by position, so the names in a script may be unlike the keys, which would make every field null. */
  #strangerChecker(fields: readonly Field[]): (object: JsonObject) => void {
    const names = [...fields.map(({ name }) => name), ...namesForStorers(fields)];
    return (object) => {
      if (object.size === 0 || names.some((name) => object.has(name))) return;
      this.#warn('extra-fields', () => `no key is the name of a field: ${excerpt(Buffer.from(printJson(object)))}`);
    };
  }

  #warn(kind: WarningKind, describe: () => string): void {
    this.#context.warn(kind, () => ({ message: describe(), line: this.#line }));
  }
}

function describeMisfit(json: Json, field: Field, path: string): string {
  const value = excerpt(Buffer.from(typeof json === 'string' ? json : printJson(json)));
  const subject = typeof json === 'string' ? `the string ${value}` : value;
  return `${subject} in ${printable(path)} does not fit the type ${printable(printType(typeOf(field)))}`;
}
