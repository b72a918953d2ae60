import type { Schema } from 'apache-arrow';
import type { Expression } from '../../expressions/expression.ts';
import { readsOpenRange } from '../../expressions/traverse.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { mapReads } from './reads.ts';

/** What is read of a node's output. */
export class Needs {
  /** By position: the members that are read of a column, or undefined where it is read whole. */
  readonly #columns = new Map<number, Set<number> | undefined>();
  #isEverything = false;

  /** Every column, whole, however many there are. */
  addEverything(): void {
    this.#isEverything = true;
  }

  addColumn(position: number): void {
    this.#columns.set(position, undefined);
  }

  addReadsOf(expression: Expression): void {
    if (readsOpenRange(expression)) this.addEverything();
    mapReads(expression, {
      column: (position, isWhole) => {
        this.#add(position, isWhole ? undefined : []);
        return position;
      },
      member: (position, member) => {
        this.#add(position, [member]);
        return member;
      },
    });
  }

  include(other: Needs): void {
    this.#isEverything ||= other.#isEverything;
    for (const [position, members] of other.#columns) this.#add(position, members);
  }

  has(position: number): boolean {
    return this.#isEverything || this.#columns.has(position);
  }

  /** In order. Undefined for the whole of rows that have no schema. */
  positionsIn(schema: Schema): number[] | undefined {
    if (!this.#isEverything) return ascending(this.#columns.keys());
    return isUnknown(schema) ? undefined : [...schema.fields.keys()];
  }

  /** In order. Undefined if the column is read whole. */
  membersOf(position: number): number[] | undefined {
    if (!this.has(position)) return [];
    const members = this.#isEverything ? undefined : this.#columns.get(position);
    return members && ascending(members);
  }

  #add(position: number, members: Iterable<number> | undefined): void {
    const sofar = this.#columns.has(position) ? this.#columns.get(position) : [];
    this.#columns.set(position, sofar && members && new Set([...sofar, ...members]));
  }
}

function ascending(numbers: Iterable<number>): number[] {
  return [...numbers].sort((left, right) => left - right);
}
