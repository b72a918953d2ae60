import type { Field } from 'apache-arrow';
import { bitmapOf } from '../../columns/bitmap.ts';
import { type Column, makeColumn } from '../../columns/column.ts';
import type { Spans } from '../../columns/spans.ts';
import { withUniqueKeys } from '../../columns/unique-keys.ts';
import { NestedCursor } from './nested-cursor.ts';
import { NestedLayout } from './nested-layout.ts';
import type { ParseOptions } from './parse-spans.ts';
import { scanNested } from './scan-nested.ts';

type Report = ParseOptions['report'];
export type ParseLeaves = (leaves: Spans, field: Field, report: Report) => Column;

/** Finds the simple values within tuples, bags or maps, and then parses those a column at a time. */
export function parseNested(spans: Spans, field: Field, parseLeaves: ParseLeaves, report: Report): Column {
  const { workspace } = spans;
  const columnOf = ({ field, shape, children, rows, bounds, offsets }: NestedLayout): Column => {
    if (shape === 'simple') {
      const leaves = { workspace, address: workspace.put(new Int32Array(bounds)), count: rows.length };
      return parseLeaves(leaves, field, (kind, index) => report(kind, rows[index]));
    }
    const column = makeColumn(field.type, rows.length, {
      validity: bitmapOf(rows.length, (index) => rows[index] >= 0),
      offsets: offsets && new Int32Array(offsets),
      children: children.map(columnOf),
    });
    return shape === 'map' ? withUniqueKeys(column, field) : column;
  };
  const { layout, malformed } = scan(spans, field);
  for (const row of malformed) report('failed-cast', row);
  return workspace.scoped(() => columnOf(layout));
}

function scan({ workspace, address, count }: Spans, field: Field): { layout: NestedLayout; malformed: number[] } {
  const malformed: number[] = [];
  const layout = new NestedLayout(field);
  const bounds = workspace.int32s(address, 2 * count);
  const cursor = new NestedCursor(new Uint8Array(bounds.buffer));
  for (let row = 0; row < count; row++) {
    cursor.row = row;
    cursor.hasLostText = false;
    cursor.position = bounds[2 * row];
    cursor.end = bounds[2 * row + 1];
    if (cursor.position === 0) {
      layout.addNull();
    } else if (!scanNested(cursor, layout)) {
      layout.truncate();
      layout.addNull();
      malformed.push(row);
    } else if (cursor.hasLostText) {
      malformed.push(row);
    }
  }
  return { layout, malformed };
}
