import { type Column, makeColumn } from '../../columns/column.ts';
import { columnOfSpans, type Spans } from '../../columns/spans.ts';
import type { Address, Workspace } from '../../kernels/workspace.ts';
import { unknownSchema } from '../../schema/unknown-schema.ts';
import type { Flaw, Scan, Selection } from './text-format.ts';

/** A scan that JavaScript fills in, a field at a time, for the formats that have no kernel. */
export class ListedScan implements Scan {
  rowCount = 0;
  lineCount = 0;
  end: Address;
  readonly flaws: Flaw[] = [];

  readonly #workspace: Workspace;
  /** The start and the end of every field, and for each row where its own begin among them. */
  readonly #bounds: Address[] = [];
  readonly #firstBounds = [0];
  readonly #linesBefore: number[] = [];

  constructor(workspace: Workspace, start: Address) {
    this.#workspace = workspace;
    this.end = start;
  }

  /** A start of 0 is a null. */
  addField(start: Address, end: Address): void {
    this.#bounds.push(start, end);
  }

  /** Makes a row of the fields that were added since the last. */
  endRow(end: Address, lineCount: number, flaw?: Omit<Flaw, 'row'>): void {
    if (flaw) this.flaws.push({ ...flaw, row: this.rowCount });
    this.#firstBounds.push(this.#bounds.length);
    this.#linesBefore.push(this.lineCount);
    this.rowCount++;
    this.lineCount += lineCount;
    this.end = end;
  }

  linesBefore(row: number): number {
    return this.#linesBefore[row];
  }

  locate(position: number, { rows, count }: Selection): Spans {
    const picked = new Int32Array(2 * count);
    for (let index = 0; index < count; index++) {
      const row = rows ? rows[index] : index;
      const at = this.#firstBounds[row] + 2 * position;
      if (at >= this.#firstBounds[row + 1]) continue;
      picked[2 * index] = this.#bounds[at];
      picked[2 * index + 1] = this.#bounds[at + 1];
    }
    return this.#spansOf(picked);
  }

  wholeRows({ rows, count }: Selection): Column {
    const offsets = new Int32Array(count + 1);
    const picked: Address[] = [];
    for (let index = 0; index < count; index++) {
      const row = rows ? rows[index] : index;
      for (let at = this.#firstBounds[row]; at < this.#firstBounds[row + 1]; at++) picked.push(this.#bounds[at]);
      offsets[index + 1] = picked.length / 2;
    }
    const [{ type }] = unknownSchema().fields;
    const members = columnOfSpans(this.#spansOf(Int32Array.from(picked)), type.valueType);
    return makeColumn(type, count, { offsets, children: [members] });
  }

  #spansOf(bounds: Int32Array): Spans {
    return { workspace: this.#workspace, address: this.#workspace.put(bounds), count: bounds.length / 2 };
  }
}
