import type { Field } from 'apache-arrow';
import { kindOf } from '../../schema/arrow-fields.ts';
import { hasElements, isOpenTuple } from '../../schema/nested-fields.ts';
import { isScalar } from '../../schema/pig-type.ts';

/** A nested column as it is being read: where the text of each simple value is, and which value holds which. */
export class NestedLayout {
  readonly field: Field;
  readonly shape: 'simple' | 'tuple' | 'open tuple' | 'bag' | 'map';
  readonly children: readonly NestedLayout[];
  /** For each value, the row that it came from, or -1 if it is null. */
  readonly rows: number[] = [];
  /** For simple values, their spans. */
  readonly bounds: number[] = [];
  /** For values that have elements. */
  readonly offsets: number[] | undefined;
  readonly #keepsEmptyText: boolean;

  constructor(field: Field) {
    const kind = kindOf(field);
    this.field = field;
    this.shape = isScalar(kind) ? 'simple' : isOpenTuple(field) ? 'open tuple' : kind;
    this.children = isScalar(kind) ? [] : field.type.children.map((child: Field) => new NestedLayout(child));
    this.offsets = hasElements(field.type) ? [0] : undefined;
    this.#keepsEmptyText = kind === 'chararray' || kind === 'bytearray';
  }

  addSimple(start: number, end: number, row: number): void {
    if (start === end && !this.#keepsEmptyText) {
      this.addNull();
    } else {
      this.bounds.push(start, end);
      this.rows.push(row);
    }
  }

  /** Ends a value whose members or elements have been added. */
  close(row: number): void {
    this.offsets?.push(this.children[0].rows.length);
    this.rows.push(row);
  }

  addNull(): void {
    if (this.shape === 'simple') this.bounds.push(0, 0);
    if (this.shape === 'tuple') for (const member of this.children) member.addNull();
    this.close(-1);
  }

  /** Forgets all but the first `count` values, and the parts of one that has not been closed. */
  truncate(count = this.rows.length): void {
    this.rows.length = count;
    if (this.shape === 'simple') this.bounds.length = 2 * count;
    if (this.offsets) this.offsets.length = count + 1;
    for (const child of this.children) child.truncate(this.offsets?.[count] ?? count);
  }
}
