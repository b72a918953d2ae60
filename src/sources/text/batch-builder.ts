import { type RecordBatch, Schema } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import type { Column } from '../../columns/column.ts';
import { take } from '../../columns/take.ts';
import { describeParseFailure } from '../../formats/text/parse-spans.ts';
import type { Workspace } from '../../kernels/workspace.ts';
import { nameOf } from '../../schema/arrow-fields.ts';
import { unknownSchema } from '../../schema/unknown-schema.ts';
import type { ReadContext, ReadRequest, RequestedField } from '../source.ts';
import type { Scan, Selection, TextFormat } from './text-format.ts';

/** Turns scanned rows into a batch: the filter's fields first, and the others only for the rows that pass. */
export class BatchBuilder {
  readonly #workspace: Workspace;
  readonly #format: TextFormat;
  readonly #request: ReadRequest;
  readonly #context: ReadContext;
  readonly #schema: Schema;
  readonly #filterSchema: Schema;

  constructor(workspace: Workspace, format: TextFormat, request: ReadRequest, context: ReadContext) {
    this.#workspace = workspace;
    this.#format = format;
    this.#request = request;
    this.#context = context;
    this.#schema = request.fields ? new Schema(request.fields.map(({ field }) => field)) : unknownSchema();
    this.#filterSchema = new Schema(request.filter?.fields.map(({ field }) => field));
  }

  build(scan: Scan, linesBefore: number, limit: number): { batch: RecordBatch; recordCount: number } {
    const { fields, filter } = this.#request;
    const lineOf = (row: number): number => linesBefore + scan.linesBefore(row) + 1;
    const records = this.#dropFlawed(scan, lineOf);
    const parsed = new Map<number, Column>();
    let selection = records;
    let passed: Int32Array | undefined;

    if (filter) {
      for (const field of filter.fields) parsed.set(field.position, this.#parse(scan, field, records, lineOf));
      const kept = filter.select(makeBatch(this.#filterSchema, [...parsed.values()], records.count));
      if (Math.min(kept.length, limit) < records.count) {
        passed = kept.subarray(0, Math.min(kept.length, limit));
        const { rows } = records;
        selection = this.#select(rows ? passed.map((index) => rows[index]) : passed);
      }
    }
    const columns = fields?.map((field) => {
      const known = parsed.get(field.position);
      return known && passed ? take(known, passed) : (known ?? this.#parse(scan, field, selection, lineOf));
    });
    const wholeRows = fields ? undefined : scan.wholeRows?.(selection);
    return {
      batch: makeBatch(this.#schema, wholeRows ? [wholeRows] : (columns ?? []), selection.count),
      recordCount: records.count,
    };
  }

  #dropFlawed({ flaws, rowCount }: Scan, lineOf: (row: number) => number): Selection {
    for (const { row, warning } of flaws) {
      if (warning) this.#context.warn(warning.kind, () => ({ message: warning.describe(), line: lineOf(row) }));
    }
    const dropped = flaws.filter(({ isDropped }) => isDropped);
    if (dropped.length === 0) return { rows: undefined, count: rowCount, address: 0 };
    const rows = new Int32Array(rowCount - dropped.length);
    for (let row = 0, skipped = 0; row < rowCount; row++) {
      if (dropped[skipped]?.row === row) skipped++;
      else rows[row - skipped] = row;
    }
    return this.#select(rows);
  }

  #select(rows: Int32Array): Selection {
    return { rows, count: rows.length, address: this.#workspace.put(rows) };
  }

  #parse(scan: Scan, requested: RequestedField, selection: Selection, lineOf: (row: number) => number): Column {
    return this.#workspace.scoped(() => {
      const { position, field } = requested;
      const spans = scan.locate(position, selection);
      return this.#format.parse(spans, requested, (kind, index) =>
        this.#context.warn(kind, () => ({
          message: describeParseFailure(spans, index, nameOf(field) ?? `$${position}`, field),
          line: lineOf(selection.rows?.[index] ?? index),
        })),
      );
    });
  }
}
