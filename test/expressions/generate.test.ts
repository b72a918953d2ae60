import { expect, test } from 'vitest';
import { columnsOf, makeBatch } from '../../src/columns/batch.ts';
import { fromValues, toValues } from '../../src/columns/values.ts';
import { constantNode } from '../../src/expressions/constant.ts';
import { fieldNode } from '../../src/expressions/expression.ts';
import { compileGenerate } from '../../src/expressions/generate.ts';
import { toArrowSchema } from '../../src/schema/declared-fields.ts';
import { parseSchema } from '../../src/schema/schema-text.ts';

const int = (value) => ({ kind: 'literal', type: 'int', text: String(value) });
const flattened = (position) => ({ expression: fieldNode(position), flatten: true });
const bagOf = (length) => Array.from({ length }, (_, index) => [index]);

function generate(schemaText, rows, items, batchRows = 65_536) {
  const schema = toArrowSchema(parseSchema(schemaText));
  const columns = schema.fields.map((field, position) =>
    fromValues(
      rows.map((row) => row[position]),
      field,
    ),
  );
  const warnings = [];
  const warn = (_, describe) => warnings.push(describe().message);
  const batch = makeBatch(schema, columns, rows.length);
  return { batches: compileGenerate(items, schema).generate({ batch, warn }, batchRows), warnings, batch };
}

function rowsOf(batch) {
  const columns = columnsOf(batch).map((column, position) => toValues(column, batch.schema.fields[position]));
  return Array.from({ length: batch.numRows }, (_, row) => columns.map((column) => column[row]));
}

test('plain fields pass through without a copy', () => {
  const { batches, batch } = generate('a:int, b:chararray', [[1, 'x']], [{ expression: fieldNode(1) }]);
  expect(columnsOf([...batches][0])[0]).toBe(columnsOf(batch)[1]);
});

test.each([1, 4, 100])('several bags give their product in order, in batches of %i', (batchRows) => {
  const rows = [
    [1, bagOf(2), bagOf(3)],
    [2, [], bagOf(2)],
    [3, null, bagOf(2)],
  ];
  const items = [{ expression: fieldNode(0) }, flattened(1), flattened(2)];
  const batches = [...generate('id:int, a:{(x:int)}, b:{(y:int)}', rows, items, batchRows).batches];
  expect(batches.flatMap(rowsOf).map(String)).toEqual('1,0,0 1,0,1 1,0,2 1,1,0 1,1,1 1,1,2 3,,0 3,,1'.split(' '));
  expect(batches[0].numRows).toBe(Math.min(batchRows, 8));
});

test('a product of a million million rows starts at once', () => {
  const { batches } = generate('a:{(x:int)}', [[bagOf(10_000)]], [flattened(0), flattened(0), flattened(0)], 2);
  const [first] = batches;
  expect(rowsOf(first).map(String)).toEqual(['0,0,0', '0,0,1']);
});

test('a large bag beside its own FLATTEN is repeated in few rows at a time', () => {
  const [first] = generate('a:{(x:int)}', [[bagOf(100_000)]], [flattened(0), { expression: fieldNode(0) }]).batches;
  expect(first.numRows).toBeLessThan(50);
});

test('a large constant and a nested CROSS are computed for few rows at a time', () => {
  const rows = Array.from({ length: 60 }, () => [bagOf(300)]);
  const cross = { kind: 'bagCross', operands: [fieldNode(0), fieldNode(0)] };
  const constant = constantNode('x'.repeat(4_000_000), toArrowSchema(parseSchema('s:chararray')).fields[0]);
  for (const expression of [cross, constant]) {
    const [first] = generate('a:{(x:int)}', rows, [{ expression }]).batches;
    expect(first.numRows).toBeLessThan(10);
  }
});

const RAW = [
  [1, [[Buffer.from('7')], [Buffer.from('x')]]],
  [0, [[Buffer.from('y')]]],
];
const aboveOuter = {
  kind: 'bagFilter',
  operands: [fieldNode(1)],
  condition: {
    kind: 'comparison',
    operator: '>',
    operands: [fieldNode(0), { kind: 'outer', operands: [fieldNode(0)] }],
  },
};

test('the tuples of a branch that is not taken raise no warning', () => {
  const isOne = { kind: 'comparison', operator: '==', operands: [fieldNode(0), int(1)] };
  const expression = { kind: 'conditional', operands: [isOne, aboveOuter, { kind: 'bag', operands: [] }] };
  const { batches, warnings } = generate('k:int, b:{(raw)}', RAW, [{ expression }]);
  expect([...batches].flatMap(rowsOf)).toEqual([[[[Uint8Array.of(0x37)]]], [[]]]);
  expect(warnings).toEqual(['"x" in raw is not an int']);
});

test('a nested operation that is used twice is computed once', () => {
  const items = [{ expression: aboveOuter }, { expression: structuredClone(aboveOuter) }];
  const { batches, warnings } = generate('k:int, b:{(raw)}', RAW, items);
  const [first, second] = columnsOf([...batches][0]);
  expect(second).toBe(first);
  expect(warnings).toHaveLength(2);
});

test('names after AS pad a tuple without a schema, and cut it with a warning', () => {
  const tuples = [['a'], ['b', 'c', 'd']].map((members) => [members.map((text) => Buffer.from(text))]);
  const as = ['p', 'q'].map((name) => ({ name, type: { kind: 'chararray' } }));
  const { batches, warnings } = generate('t:()', tuples, [{ ...flattened(0), as }]);
  expect([...batches].flatMap(rowsOf)).toEqual([
    ['a', null],
    ['b', 'c'],
  ]);
  expect(warnings).toEqual(['a tuple in t has 3 fields, and its schema 2']);
});
