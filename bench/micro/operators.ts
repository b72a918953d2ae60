import { deepStrictEqual, fail } from 'node:assert';
import { Readable } from 'node:stream';
import { type RowObject, toRows } from '../../src/columns/rows.ts';
import type { Expression } from '../../src/expressions/expression.ts';
import { collect } from '../../src/io/waiting.ts';
import { Filter } from '../../src/operators/filter.ts';
import { Foreach } from '../../src/operators/foreach.ts';
import type { Operator } from '../../src/operators/operator.ts';
import type { Comparison } from './comparison.ts';
import { hitsBatch } from './sample.ts';

const { schema } = hitsBatch;
const field = (reference: string): Expression => ({ kind: 'field', reference });
const warn = (): never => fail('there should be no warning');

const isSlowGet: Expression = {
  kind: 'and',
  operands: [
    { kind: 'comparison', operator: '>', operands: [field('ms'), { kind: 'literal', type: 'double', text: '900' }] },
    {
      kind: 'comparison',
      operator: '==',
      operands: [field('method'), { kind: 'literal', type: 'chararray', text: 'GET' }],
    },
  ],
};

const seconds: Expression = {
  kind: 'arithmetic',
  operator: '/',
  operands: [field('ts'), { kind: 'literal', type: 'long', text: '1000' }],
};

/** The peer works on the same batch, through Arrow's own rows. */
function againstArrowRows(name: string, operator: Operator, peer: (rows: RowObject[]) => RowObject[]): Comparison {
  const ours = () => collect(operator.apply(Readable.from([hitsBatch])));
  const overRows = () => peer(hitsBatch.toArray());
  return {
    name,
    peerName: "Arrow's rows",
    ours,
    peer: overRows,
    check: async () =>
      deepStrictEqual(
        (await ours()).flatMap(toRows),
        overRows().map((row) => ({ ...row })),
      ),
  };
}

export const operatorComparisons: Comparison[] = [
  againstArrowRows('filter on a double and a string', new Filter(isSlowGet, schema, warn), (rows) =>
    rows.filter(({ ms, method }) => Number(ms) > 900 && method === 'GET'),
  ),
  againstArrowRows(
    'foreach that divides a long',
    new Foreach([{ name: 'seconds', expression: seconds }], schema, warn),
    (rows) => rows.map(({ ts }) => ({ seconds: (ts as bigint) / 1000n })),
  ),
];
