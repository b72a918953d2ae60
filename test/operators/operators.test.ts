import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect, test } from 'vitest';
import { toRows } from '../../src/columns/rows.ts';
import { collect } from '../../src/io/waiting.ts';
import { Filter } from '../../src/operators/filter.ts';
import { Foreach } from '../../src/operators/foreach.ts';
import { Limit } from '../../src/operators/limit.ts';
import { loadText } from '../support/streams.ts';

test('operators are Transforms of batches in a hand-made pipeline', async () => {
  const batches = await collect(
    loadText('1\n-2\n3\n4\n5\n', { schema: 'n:int' }).batches({ tuning: { batchRows: 2 } }),
  );
  const [{ schema }] = batches;
  const n = { kind: 'field', reference: 'n' };
  const isPositive = { kind: 'comparison', operator: '>', operands: [n, { kind: 'literal', type: 'int', text: '0' }] };
  const square = { name: 'square', expression: { kind: 'arithmetic', operator: '*', operands: [n, n] } };
  const warn = () => expect.unreachable();

  const output = await pipeline(
    Readable.from(batches),
    new Filter(isPositive, schema, warn),
    new Foreach([square], schema, warn),
    new Limit(2),
    collect,
  );
  expect(output.flatMap(toRows)).toEqual([{ square: 1 }, { square: 9 }]);
});
