import type { Field } from 'apache-arrow';
import type { Column } from '../../columns/column.ts';
import { spansOfColumn } from '../../columns/spans.ts';
import { fromValues } from '../../columns/values.ts';
import { namesForStorers } from '../../formats/pig-schema.ts';
import { nameOf, scalarField } from '../../schema/arrow-fields.ts';
import type { Token, Tokens } from './tape.ts';

export interface Members {
  /** For each wanted position, its value in each object. */
  readonly columns: Tokens[];
  /** By the index of their object: keys that have none of the names. */
  readonly strangers: Map<number, Token[]>;
}

/** Picks the values of some keys out of objects. */
export class MemberFinder {
  readonly #names: Column;
  /** For each name, the column that its values go to, or -1. */
  readonly #columnOfName: Int32Array;
  readonly #columnCount: number;

  /** `positions` has every name that is no stranger, and several may share a position. */
  constructor(positions: ReadonlyMap<string, number>, wanted: readonly number[]) {
    const columns = new Map(wanted.map((position, column) => [position, column]));
    this.#names = fromValues([...positions.keys()], scalarField('chararray'));
    this.#columnOfName = Int32Array.from(positions.values(), (position) => columns.get(position) ?? -1);
    this.#columnCount = wanted.length;
  }

  /** A field without a name also answers to the one that JsonStorage makes up for it. */
  static ofFields(fields: readonly Field[], wanted: readonly number[]): MemberFinder {
    const names = fields.map(({ name }, position) => [name, position] as const);
    const madeUp = namesForStorers(fields).map((name, position) => [name, position] as const);
    return new MemberFinder(new Map([...madeUp.filter(([, position]) => !nameOf(fields[position])), ...names]), wanted);
  }

  /** `listing` is one of the kernels' constants for which strangers are of interest. */
  find({ tape, address, count }: Tokens, listing: number): Members {
    const { workspace } = tape;
    const matrix = workspace.zeros(4 * count * this.#columnCount);
    const columnAt = (column: number): number => (column < 0 ? 0 : matrix + 4 * count * column);
    const columns = Array.from({ length: this.#columnCount }, (_, column) => ({
      tape,
      address: columnAt(column),
      count,
    }));
    const strangers = new Map<number, Token[]>();
    if (this.#names.length === 0) return { columns, strangers };

    workspace.scoped(() => {
      const names = spansOfColumn(workspace, this.#names);
      const tableSize = 4 << (32 - Math.clz32(names.count));
      const table = workspace.allocate(4 * tableSize);
      workspace.kernels.indexNames(names.address, names.count, table, tableSize);
      const list = workspace.allocate(4 * tape.tokenCount);
      const strangerCount = workspace.kernels.findMembers(
        address,
        count,
        names.address,
        table,
        tableSize,
        workspace.zeros(4 * (names.count + 1)),
        workspace.put(this.#columnOfName.map(columnAt)),
        workspace.allocate(tape.textBytes),
        listing,
        list,
      );
      const pairs = workspace.int32s(list, 2 * strangerCount);
      for (let at = 0; at < pairs.length; at += 2)
        if (!strangers.get(pairs[at])?.push(pairs[at + 1])) strangers.set(pairs[at], [pairs[at + 1]]);
    });
    return { columns, strangers };
  }
}
