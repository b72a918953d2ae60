import { type RecordBatch, Schema } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import type { Column } from '../../columns/column.ts';
import { describeParseFailure } from '../../formats/text/parse-spans.ts';
import type { Workspace } from '../../kernels/workspace.ts';
import { nameOf } from '../../schema/arrow-fields.ts';
import { unknownSchema } from '../../schema/unknown-schema.ts';
import type { ReadContext, RequestedField, RowFilter } from '../source.ts';
import type { Scan, Selection, TextFormat } from './text-format.ts';

export interface Reading {
  readonly workspace: Workspace;
  readonly format: TextFormat;
  readonly context: ReadContext;
}

/** Narrows the rows of a scan down, and parses a field only for the rows that are left when it is needed. */
export class BatchBuilder {
  readonly #reading: Reading;
  readonly #scan: Scan;
  readonly #linesBefore: number;
  #selection: Selection;
  /** By position: the fields parsed so far, perhaps for more rows than are left. */
  readonly #parsed = new Map<number, Column>();

  constructor(reading: Reading, scan: Scan, linesBefore: number) {
    this.#reading = reading;
    this.#scan = scan;
    this.#linesBefore = linesBefore;
    this.#selection = { rows: undefined, count: scan.rowCount, address: 0 };
    if (scan.flaws.length > 0) this.#dropFlawed();
  }

  get rowCount(): number {
    return this.#selection.count;
  }

  keep(filter: RowFilter, limit: number): void {
    const kept = filter.select(this.build(filter.fields));
    this.#narrow(kept.length > limit ? kept.subarray(0, limit) : kept);
  }

  /** Without fields, each row is a list of all that it has. */
  build(fields: readonly RequestedField[] | undefined): RecordBatch {
    const wholeRows = fields ? undefined : this.#scan.wholeRows?.(this.#selection);
    if (wholeRows) return makeBatch(unknownSchema(), [wholeRows], this.rowCount);
    const columns = fields?.map((field) => this.#column(field)) ?? [];
    return makeBatch(new Schema(fields?.map(({ field }) => field)), columns, this.rowCount);
  }

  #dropFlawed(): void {
    const { flaws, rowCount } = this.#scan;
    for (const { row, warning } of flaws) {
      if (warning)
        this.#reading.context.warn(warning.kind, () => ({ message: warning.describe(), line: this.#lineOf(row) }));
    }
    const dropped = flaws.filter(({ isDropped }) => isDropped);
    const kept = new Int32Array(rowCount - dropped.length);
    for (let row = 0, skipped = 0; row < rowCount; row++) {
      if (dropped[skipped]?.row === row) skipped++;
      else kept[row - skipped] = row;
    }
    this.#narrow(kept);
  }

  /** `kept` counts within the rows that are left. */
  #narrow(kept: Int32Array): void {
    if (kept.length === this.rowCount) return;
    const before = this.#selection.rows;
    const rows = before ? pick(before, kept) : kept;
    this.#selection = { rows, count: rows.length, address: this.#reading.workspace.put(rows) };
  }

  #column({ position, field }: RequestedField): Column {
    const { workspace, format, context } = this.#reading;
    const earlier = this.#parsed.get(position);
    if (earlier?.length === this.rowCount) return earlier;
    const column = workspace.scoped(() => {
      const spans = this.#scan.locate(position, this.#selection);
      return format.parse(spans, field, (kind, index) => {
        // These values have been reported once already.
        if (earlier) return;
        context.warn(kind, () => ({
          message: describeParseFailure(spans, index, nameOf(field) ?? `$${position}`, field),
          line: this.#lineOf(this.#selection.rows?.[index] ?? index),
        }));
      });
    });
    this.#parsed.set(position, column);
    return column;
  }

  #lineOf(row: number): number {
    return this.#linesBefore + this.#scan.linesBefore(row) + 1;
  }
}

function pick(rows: Int32Array, indices: Int32Array): Int32Array {
  const picked = new Int32Array(indices.length);
  for (let index = 0; index < indices.length; index++) picked[index] = rows[indices[index]];
  return picked;
}
