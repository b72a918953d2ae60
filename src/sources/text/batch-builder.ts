import type { RecordBatch } from 'apache-arrow';
import { makeBatch } from '../../columns/batch.ts';
import type { Column } from '../../columns/column.ts';
import { describeParseFailure } from '../../formats/text/parse-spans.ts';
import type { Workspace } from '../../kernels/workspace.ts';
import { nameOf } from '../../schema/arrow-fields.ts';
import { unknownSchema } from '../../schema/unknown-schema.ts';
import { schemaOfFields } from '../conform.ts';
import type { ReadContext, RequestedField, RowFilter } from '../source.ts';
import { Contradiction } from './contradiction.ts';
import type { Block } from './line-buffer.ts';
import { recordTexts } from './record-texts.ts';
import type {
  ColumnFormat,
  ColumnScan,
  ReportProblem,
  ReportValue,
  Scan,
  Selection,
  TextFormat,
} from './text-format.ts';

export interface Reading {
  readonly workspace: Workspace;
  readonly format: TextFormat | ColumnFormat;
  readonly context: ReadContext;
}

/** Narrows the rows of a scan down, and parses a field only for the rows that are left when it is needed. */
export class BatchBuilder {
  readonly #reading: Reading;
  readonly #scan: Scan | ColumnScan;
  readonly #linesBefore: number;
  #selection: Selection;
  /** By position: the fields parsed so far, perhaps for more rows than are left. */
  readonly #parsed = new Map<number, Column>();
  /** By row, where every field is checked: why each bad record is one. */
  readonly #reasons = new Map<number, () => string>();

  constructor(reading: Reading, scan: Scan | ColumnScan, linesBefore: number) {
    this.#reading = reading;
    this.#scan = scan;
    this.#linesBefore = linesBefore;
    this.#selection = { rows: undefined, count: scan.rowCount, address: 0 };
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
    const wholeRows = fields || 'column' in this.#scan ? undefined : this.#scan.wholeRows?.(this.#selection);
    if (wholeRows) return makeBatch(unknownSchema(), [wholeRows], this.rowCount);
    return makeBatch(schemaOfFields(fields ?? []), this.#columns(fields ?? []), this.rowCount);
  }

  /** Drops the rows that did not parse and, if every field is checked, those with any flaw in `checked`. */
  dropBadRecords(checked: readonly RequestedField[]): void {
    const { context } = this.#reading;
    const dropped = new Set<number>();
    for (const { row, isDropped, warning } of this.#scan.flaws) {
      const isBad = warning && context.checksEveryField;
      if (isBad) this.#reasons.set(row, () => warning.describe());
      else if (warning) context.warn(warning.kind, () => ({ message: warning.describe(), line: this.#lineOf(row) }));
      if (isBad || isDropped) dropped.add(row);
    }
    this.#drop(dropped);
    const known = this.#reasons.size;
    this.#columns(checked);
    if (this.#reasons.size > known) this.#drop(this.#reasons);
  }

  /** Comes after the filters, which decide how many rows go before each. */
  reportBadRecords(block: Block): void {
    if (this.#reasons.size === 0) return;
    const { workspace, context } = this.#reading;
    const textOf = 'recordText' in this.#scan ? this.#scan.recordText : recordTexts(workspace, block, this.#scan);
    const kept = this.#selection.rows ?? [];
    let rowsBefore = 0;
    for (const [row, reason] of [...this.#reasons].sort(([left], [right]) => left - right)) {
      while (kept[rowsBefore] < row) rowsBefore++;
      context.warn('bad-record', () => ({ message: reason(), line: this.#lineOf(row), text: textOf(row), rowsBefore }));
    }
  }

  #drop(dropped: { readonly size: number; has(row: number): boolean }): void {
    if (dropped.size === 0) return;
    const { rows, count } = this.#selection;
    const kept = new Int32Array(count);
    let keptCount = 0;
    for (let index = 0; index < count; index++) if (!dropped.has(rows ? rows[index] : index)) kept[keptCount++] = index;
    this.#narrow(kept.subarray(0, keptCount));
  }

  /** `kept` counts within the rows that are left. */
  #narrow(kept: Int32Array): void {
    if (kept.length === this.rowCount) return;
    const { workspace } = this.#reading;
    const address = workspace.put(kept);
    const before = this.#selection.address;
    if (before) workspace.kernels.takeValues(before, 4, address, kept.length, address);
    const rows = before ? workspace.get(Int32Array, address, kept.length) : kept;
    this.#selection = { rows, count: rows.length, address };
  }

  #columns(fields: readonly RequestedField[]): Column[] {
    const unparsed = fields.map(({ position }) => position).filter((position) => !this.#parsed.has(position));
    if (unparsed.length > 0 && !this.#selection.rows && 'locate' in this.#scan) this.#scan.prepare?.(unparsed);
    return fields.map((field) => this.#column(field));
  }

  #column(requested: RequestedField): Column {
    const { workspace, context } = this.#reading;
    const earlier = this.#parsed.get(requested.position);
    if (earlier?.length === this.rowCount) return earlier;
    const report: ReportProblem = (kind, index, describe, stops) => {
      // These values have been reported once already.
      if (earlier) return;
      const row = this.#selection.rows?.[index] ?? index;
      if (stops && !context.checksEveryField) throw new Contradiction(describe(), this.#lineOf(row));
      if (!context.checksEveryField)
        return context.warn(kind, () => ({ message: describe(), line: this.#lineOf(row) }));
      // The spans do not last, so this cannot wait.
      const reason = describe();
      if (!this.#reasons.has(row)) this.#reasons.set(row, () => reason);
    };
    const column = workspace.scoped(() => this.#parse(requested, report));
    this.#parsed.set(requested.position, column);
    return column;
  }

  #parse(requested: RequestedField, report: ReportProblem): Column {
    if ('column' in this.#scan) return this.#scan.column(requested, this.#selection, report);
    const { position, field } = requested;
    const spans = this.#scan.locate(position, this.#selection);
    const reportValue: ReportValue = (kind, index, problem) => {
      const name = nameOf(field) ?? `$${position}`;
      report(kind, index, () => describeParseFailure(spans, index, name, field, problem?.words), problem?.stops);
    };
    return (this.#reading.format as TextFormat).parse(spans, field, reportValue, position);
  }

  #lineOf(row: number): number {
    return this.#linesBefore + this.#scan.linesBefore(row) + 1;
  }
}
