import { DurationSecond, makeData } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { flatten, from, load, max, min, sum } from '../../src/index.ts';
import { foreignColumns, tableOf, valuesOf } from '../support/foreign-columns.ts';
import { stored } from '../support/streams.ts';

const collect = (relation, options?) => relation.toArrow(options);
const typeOf = (table, name) => String(table.schema.fields.find((field) => field.name === name).type);
const column = (name) => foreignColumns.find((each) => each.name === name);

describe.each(foreignColumns)('$name', (foreign) => {
  // The values ascend, after a null.
  const table = tableOf(foreign);
  const expected = valuesOf(table, 'v');
  const rows = () => from(table);

  test('keeps its type and values through every operator', async () => {
    const results = [
      rows()
        .filter((r) => r.id.gte(0))
        .limit(9),
      rows().distinct(),
      rows().union(rows().filter((r) => r.id.lt(0))),
      rows()
        .join(
          rows().foreach((r) => ({ other: r.id })),
          { by: ['id', 'other'] },
        )
        .foreach('id', 'v'),
      rows()
        .group('id')
        .foreach((g) => [flatten(g.rows)])
        .foreach('id', 'v'),
    ];
    for (const result of results) {
      const got = await collect(result.order('id'), { tuning: { batchRows: 2 } });
      expect(valuesOf(got, 'v')).toEqual(expected);
      expect(typeOf(got, 'v')).toBe(typeOf(table, 'v'));
      expect(got.schema.fields[1].metadata).toEqual(table.schema.fields[1].metadata);
    }
  });

  test.skipIf(foreign.isBag)('is ordered by its values', async () => {
    expect(valuesOf(await collect(rows().order(['v', 'desc'])), 'v')).toEqual(expected.toReversed());
  });

  test('prints exactly', async () => {
    expect((await stored(rows().foreach('v'), 'pig')).text).toBe(`\n${foreign.texts.join('\n')}\n`);
  });
});

describe('in expressions', () => {
  const relationOf = (name) => from(tableOf(column(name)));

  test('what is computed has the Pig type, and an extreme the original one', async () => {
    const computed = await collect(relationOf('Int8').foreach((r) => ({ twice: r.v.mul(2), cast: r.v.cast('int') })));
    expect(computed.schema.fields.join()).toBe('twice: Int32,cast: Int32');
    expect(valuesOf(computed, 'twice')).toEqual([null, '-256', '254']);
    for (const optimizes of [true, false]) {
      const totals = (name) =>
        relationOf(name)
          .union(relationOf(name))
          .groupAll()
          .foreach((g) => ({ sum: sum(g.rows.v), max: max(g.rows.v) }));
      const unsigned = await collect(totals('Uint32'), { tuning: { optimizes } });
      expect(unsigned.schema.fields.join()).toBe('sum: Int64,max: Uint32');
      expect(valuesOf(unsigned, 'sum')).toEqual(['8589934590']);
      expect(typeOf(await collect(totals('Decimal32'), { tuning: { optimizes } }), 'sum')).toBe('Decimal[38e+1]');
      const earliest = relationOf('nanoseconds')
        .groupAll()
        .foreach((g) => ({ v: min(g.rows.v) }));
      expect(valuesOf(await collect(earliest, { tuning: { optimizes } }), 'v')).toEqual([String(-(2n ** 63n))]);
    }
  });

  test('a comparison sees the digits after the millisecond', async () => {
    const ids = async (condition) => (await relationOf('microseconds').filter(condition).toArray()).map(({ id }) => id);
    expect(await ids((r) => r.v.gt(new Date(0)))).toEqual([3, 4]);
    expect(await ids((r) => r.v.eq(new Date(0)))).toEqual([2]);
    expect(await ids((r) => r.v.lte(new Date(0)))).toEqual([1, 2]);
  });

  test.each([
    ['Int8', 'Uint16', 'Int32'],
    ['Uint32', 'Int8', 'Int64'],
    ['Decimal32', 'Decimal128', 'Decimal[38e+2]'],
    ['days', 'seconds', 'Timestamp<MILLISECOND, UTC>'],
    ['seconds', 'microseconds', 'Timestamp<MICROSECOND, UTC>'],
    ['FixedSizeList', 'List', 'List<Int32>'],
  ])('%s and %s meet as %s', async (first, second, type) => {
    const united = await collect(relationOf(first).union(relationOf(second)));
    expect(typeOf(united, 'v')).toBe(type);
    expect(united.numRows).toBe(2 + column(first).texts.length + column(second).texts.length);
  });

  test('decimals keep their values at a greater scale', async () => {
    const united = await collect(relationOf('Decimal32').union(relationOf('Decimal64')).order('v'));
    const texts = (await from(united).toArray()).map(({ v }) => v);
    expect(texts.slice(3)).toEqual(['-9999.900', '-1.000', '-0.001', '0.000', '0.120', '0.500']);
  });

  test('durations in different units do not meet', async () => {
    const seconds = from(tableOf({ data: makeData({ type: new DurationSecond(), data: BigInt64Array.of(1n) }) }));
    await expect(collect(seconds.union(relationOf('Duration')))).rejects.toThrow(
      /SECOND> and .* count different units/,
    );
  });

  test('a value that the common type cannot hold is an error', async () => {
    const united = relationOf('days').union(relationOf('nanoseconds'));
    await expect(collect(united)).rejects.toThrow(/"v" has the value 9999-12-31.*NANOSECOND/);
  });

  test('rows and JSON have every digit', async () => {
    const [, first] = await relationOf('microseconds').toArray();
    expect(JSON.stringify(first)).toBe('{"id":1,"v":"1969-12-31T23:59:59.999999Z"}');
    for (const name of ['microseconds', 'days']) {
      const { text } = await stored(relationOf(name).foreach('v'), 'jsonl');
      expect(
        text
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line).v),
      ).toEqual([null, ...column(name).texts]);
    }
  });
});

test("a user's source and sink have the Arrow types", async () => {
  const table = tableOf(column('microseconds'));
  const source = {
    determineSchema: () => table.schema,
    async *read() {
      yield* table.batches;
    },
  };
  const sink = {
    checkSchema() {},
    async *encode(batches) {
      for await (const batch of batches) yield { bytes: Buffer.from(`${batch.schema.fields} ${valuesOf(batch, 'v')}`) };
    },
  };
  const { text } = await stored(load(Buffer.of(0), { using: source }), sink);
  expect(text).toBe('id: Int32,v: Timestamp<MICROSECOND, Europe/Oslo> ,-1,0,1,20');
});
