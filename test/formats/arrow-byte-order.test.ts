import { Decimal, Field, Int16, IntervalMonthDayNano, Utf8 } from 'apache-arrow';
import { expect, test } from 'vitest';
import { importColumn } from '../../src/columns/arrow/import-column.ts';
import { nearestField } from '../../src/columns/arrow/nearest-field.ts';
import { toJavaScript } from '../../src/columns/rows.ts';
import { decodeColumn } from '../../src/formats/arrow/decode-column.ts';

test.each([
  [new Int16(), ['fffe'], -2],
  [new Utf8(), ['0000000000000002', '6162'], 'ab'],
  [new Decimal(1, 30, 128), ['00000000000000010000000000000002'], '1844674407370955161.8'],
  [new IntervalMonthDayNano(), ['00000001000000020000000000000003'], { months: 1, days: 2, nanoseconds: 3n }],
])('a big-endian %s is turned round', (type, buffers, expected) => {
  const field = new Field('v', type, true);
  const stored = { field, typeId: type.typeId, children: [] };
  const body = { isBigEndian: true, bytesOf: (hex) => Buffer.from(hex, 'hex'), allow() {} };
  const data = decodeColumn({ stored, length: 1, nullCount: 0, regions: ['', ...buffers], children: [] }, body);
  expect(toJavaScript(importColumn(data, nearestField(field)), nearestField(field))).toEqual([expected]);
});
