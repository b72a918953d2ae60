import type { RecordBatch } from 'apache-arrow';
import { columnsOf, makeBatch } from '../../columns/batch.ts';
import { concatenate } from '../../columns/concatenate.ts';
import { listColumn } from '../../columns/lists.ts';
import { columnOfSpans } from '../../columns/spans.ts';
import { copyRows } from '../../columns/take.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { excerpt } from '../../errors/quote.ts';
import { printColumn } from '../../formats/text/print-column.ts';
import { withWorkspace } from '../../kernels/workspace.ts';
import { printSize } from '../../memory/size.ts';
import { scalarField } from '../../schema/arrow-fields.ts';

/** The group whose rows are still coming: parts of one row each, with the key and some of each bag. */
export class OpenBags {
  readonly #mostBytes: number;
  #parts: RecordBatch[] = [];
  #bytes = 0;

  constructor(mostBytes: number) {
    this.#mostBytes = mostBytes;
  }

  add(part: RecordBatch): void {
    this.#parts.push(copyRows(part));
    this.#bytes += part.data.byteLength;
    if (this.#bytes <= this.#mostBytes) return;
    const problem = `the bag of the key ${keyInWords(part)} needs more than ${printSize(this.#mostBytes)}`;
    const advice =
      'Allow more memory, or use the bag only in aggregates, a nested DISTINCT that is counted, or a nested LIMIT.';
    throw new PigpipeError('LIMIT_EXCEEDED', `${problem}, which is the most that one bag may take. ${advice}`);
  }

  /** The whole group, if there is one. */
  close(): RecordBatch[] {
    const parts = this.#parts;
    [this.#parts, this.#bytes] = [[], 0];
    if (parts.length < 2) return parts;
    const [{ schema }] = parts;
    const columns = columnsOf(parts[0]).map((key, position) => {
      if (position === 0) return key;
      const tuples = concatenate(parts.map((part) => columnsOf(part)[position].children[0]));
      return listColumn(schema.fields[position], Int32Array.of(0, tuples.length), tuples);
    });
    return [makeBatch(schema, columns, 1)];
  }
}

function keyInWords(part: RecordBatch): string {
  const [key] = columnsOf(part);
  if (key.nullCount > 0) return 'null';
  return withWorkspace((workspace) => {
    const text = columnOfSpans(printColumn(workspace, key, part.schema.fields[0]), scalarField('bytearray').type);
    return excerpt(text.values);
  });
}
