import { deepStrictEqual } from 'node:assert';
import { Readable } from 'node:stream';
import { type RowObject, toRows } from '../../src/columns/rows.ts';
import type { Expression } from '../../src/expressions/expression.ts';
import { collect } from '../../src/io/waiting.ts';
import { operatorOf } from '../../src/operators/operator-table.ts';
import type { BoundStep } from '../../src/operators/steps.ts';
import type { Comparison } from './comparison.ts';
import { contextForBenchmarks } from './context.ts';
import { hitsBatch } from './sample.ts';

const { schema } = hitsBatch;
const field = (reference: string): Expression => ({ kind: 'field', reference });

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
function againstArrowRows(name: string, step: BoundStep, peer: (rows: RowObject[]) => RowObject[]): Comparison {
  const ours = () =>
    collect(operatorOf(step).run(step, [{ schema, batches: Readable.from([hitsBatch]) }], contextForBenchmarks));
  const overRows = () => peer(hitsBatch.toArray());
  return {
    name,
    peerName: "Arrow's rows",
    ours,
    peer: overRows,
    check: async () =>
      deepStrictEqual(
        (await ours()).flatMap((batch) => toRows(batch)),
        overRows().map((row) => ({ ...row })),
      ),
  };
}

export const operatorComparisons: Comparison[] = [
  againstArrowRows('filter on a double and a string', { kind: 'filter', condition: isSlowGet }, (rows) =>
    rows.filter(({ ms, method }) => Number(ms) > 900 && method === 'GET'),
  ),
  againstArrowRows(
    'foreach that divides a long',
    { kind: 'foreach', items: [{ expression: seconds, as: [{ name: 'seconds' }] }] },
    (rows) => rows.map(({ ts }) => ({ seconds: (ts as bigint) / 1000n })),
  ),
];
