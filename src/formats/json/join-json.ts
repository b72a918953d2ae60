// Puts the texts of JSON values together, into those of objects and arrays.
import { byteLengthOf, putOptional, type Spans, spansOfColumn } from '../../columns/spans.ts';
import { fromValues } from '../../columns/values.ts';
import { QUOTE_NONE } from '../../kernels/constants.ts';
import type { Extent, Workspace } from '../../kernels/workspace.ts';
import { scalarField } from '../../schema/arrow-fields.ts';

/** `null`, or two quotes, and a comma. */
const MOST_ADDED_BYTES = 5;

/** A column's values as JSON, but for the nulls and the quotes, which joining adds. */
export interface JsonTexts extends Spans {
  /** One of the kernels' constants for it. */
  readonly quoting: number;
}

export interface Joined extends JsonTexts {
  /** All the rows, end to end. */
  readonly text: Extent;
}

interface Rows {
  readonly workspace: Workspace;
  readonly count: number;
  readonly validity?: Uint8Array;
}

/** Each row is a label and a value for each column, and then the last label. */
export function joinMembers(
  { workspace, count, validity }: Rows,
  columns: readonly JsonTexts[],
  labels: readonly string[],
): Joined {
  const labelColumn = fromValues(labels, scalarField('bytearray'));
  const text = workspace.allocate(
    columns.reduce((sum, texts) => sum + roomFor(texts), count * labelColumn.values.length),
  );
  const address = workspace.allocateSpans(count);
  const end = workspace.kernels.joinJsonMembers(
    workspace.put(Int32Array.from(columns.flatMap((texts) => [texts.address, texts.quoting]))),
    columns.length,
    spansOfColumn(workspace, labelColumn).address,
    putOptional(workspace, validity),
    count,
    text,
    address,
  );
  return { workspace, address, count, quoting: QUOTE_NONE, text: { address: text, length: end - text } };
}

/** Each row is a run of the elements, in brackets. */
export function joinElements(
  { workspace, count, validity }: Rows,
  elements: JsonTexts,
  offsets: Int32Array,
  opener: '[' | '{',
): JsonTexts {
  const address = workspace.allocateSpans(count);
  workspace.kernels.joinJsonElements(
    elements.address,
    elements.quoting,
    workspace.put(offsets),
    opener.charCodeAt(0),
    putOptional(workspace, validity),
    count,
    workspace.allocate(roomFor(elements) + 2 * count),
    address,
  );
  return { workspace, address, count, quoting: QUOTE_NONE };
}

function roomFor(texts: JsonTexts): number {
  return byteLengthOf(texts) + texts.count * MOST_ADDED_BYTES;
}
