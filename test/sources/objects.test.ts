import { PassThrough, Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { from } from '../../src/index.ts';
import { printSchema } from '../../src/schema/schema-text.ts';
import { read } from '../support/streams.ts';

const schemaOf = async (relation) => printSchema(await relation.describe());

function* counting(count, row = (n) => ({ n })) {
  for (let n = 0; n < count; n++) yield row(n);
}

describe('an inferred schema', () => {
  const row = {
    flag: true,
    small: -3,
    large: 2 ** 40,
    id: 2n ** 60n,
    huge: 2n ** 70n,
    text: 'zoë 😀',
    bytes: Uint8Array.of(0, 255),
    at: new Date(-1),
    home: { zone: 1, side: null },
    cart: [{ item: 'tea', parts: [{ size: 0.5 }] }],
    counts: new Map([['a', 1]]),
    grid: [[1, null], []],
  };

  test('gives every value back as it came', async () => {
    const nulls = Object.fromEntries(Object.keys(row).map((name) => [name, null]));
    expect(await from([row, {}, nulls]).toArray()).toStrictEqual([row, nulls, nulls]);
    expect(await schemaOf(from([row]))).toBe(
      '{flag: boolean,small: int,large: double,id: long,huge: biginteger,text: chararray,bytes: bytearray,at: datetime,' +
        'home: (zone: int,side: chararray),cart: {(item: chararray,parts: {(size: double)})},counts: map[int],grid: {(item: {(item: int)})}}',
    );
  });

  test('widens numbers, and takes the keys of every row of an array', async () => {
    const rows = [...counting(2000), { n: 0.5, late: 'x' }];
    expect(await schemaOf(from(rows))).toBe('{n: double,late: chararray}');
  });

  test("lets a map's values differ, and keeps the keys of the objects among them", async () => {
    const tags = new Map(Object.entries({ n: 1, text: 'x', none: null, inner: { deep: 2n } }));
    const [first] = await from([{ tags }]).toArray();
    expect(first.tags).toStrictEqual(new Map([...tags, ['inner', new Map([['deep', 2n]])]]));
  });

  test('knows the fields of arrays by position', async () => {
    expect(await from([[1, 'a']]).toArray()).toEqual([{ $0: 1, $1: 'a' }]);
  });

  test.each([
    [{ n: 0.5 }, /row 1501 of .*"n" is 0.5, but its type, int, .*declare/],
    [{ n: 1, extra: 1 }, /row 1501 of .*"extra" is not in the schema.*declare/],
  ])('refuses a later %o', async (late, message) => {
    const relation = from(counting(2000, (n) => (n === 1500 ? late : { n })));
    await expect(relation.toArray()).rejects.toMatchObject({
      code: 'BAD_INPUT',
      message: expect.stringMatching(message),
    });
  });

  test('refuses values that disagree, or that no type holds', async () => {
    const loop = {};
    loop.self = loop;
    await expect(from([{ a: { b: 1 } }, { a: { b: 'x' } }]).toArray()).rejects.toThrow(/row 2 .*"a.b" is 'x'/);
    await expect(from([{ a: new Set() }]).toArray()).rejects.toThrow(/"a" is Set.*no Pig type/);
    await expect(from([loop]).toArray()).rejects.toThrow(/contains itself/);
  });
});

describe('a declared schema', () => {
  test('picks keys by name, and takes any spelling that loses nothing', async () => {
    class Order {
      other = 'left out';
      id = 7;
      tags = { a: 1 };
      home = [1, 'north'];
      words = ['x', null];
      get price() {
        return 1.5;
      }
    }
    const schema = 'price:bigdecimal, id:long, tags:map[], home:(zone:int, side:chararray), words:{(w:chararray)}';
    expect(await from([new Order()], { schema }).toArray()).toStrictEqual([
      {
        price: '1.5',
        id: 7n,
        tags: new Map([['a', 1]]),
        home: { zone: 1, side: 'north' },
        words: [{ w: 'x' }, { w: null }],
      },
    ]);
  });

  test.each([
    ['int', 2 ** 31],
    ['int', '1'],
    ['int', Number.NaN],
    ['long', 2 ** 53],
    ['long', 2n ** 63n],
    ['float', 1e39],
    ['double', 2n ** 60n],
    ['boolean', 0],
    ['chararray', 1],
    ['datetime', new Date(Number.NaN)],
    ['bigdecimal', '1,5'],
    ['(a:int)', [1, 2]],
    ['{(a:int)}', { a: 1 }],
    ['map[int]', new Map([[1, 1]])],
  ])('%s does not take %o', async (type, x) => {
    const relation = from([{}, { x, n: 1 }], { schema: `x:${type}, n:int` });
    expect(await read(relation)).toEqual({
      rows: [
        [null, null],
        [null, 1],
      ],
      warnings: [['failed-cast', 2]],
    });
    await expect(relation.foreach('n').toArray({ strict: true })).rejects.toThrow(/:2: "x" /);
  });
});

test('__proto__ and constructor are just names', async () => {
  const text = '[{"__proto__":{"__proto__":1},"constructor":2},{"__proto__":null,"constructor":null}]';
  expect(JSON.stringify(await from([JSON.parse(text)[0], {}]).toArray())).toBe(text);
});

test('longs are numbers on request, but are never rounded', async () => {
  const safe = [0, -1, 2 ** 32, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER, null];
  const rows = safe.map((n) => ({ n, inner: [{ n }] }));
  expect(await from(rows, { schema: 'n:long, inner:{(n:long)}' }).toArray({ longs: 'number' })).toEqual(rows);
  await expect(from([{ n: 2n ** 53n }]).toArray({ longs: 'number' })).rejects.toThrow(/"n" holds 9007199254740992/);
});

describe('the life of an input', () => {
  test('a collection runs again, and a generator says that it cannot', async () => {
    const [set, generator] = [from(new Set(counting(2))), from(counting(2))];
    for (const relation of [set, generator]) await relation.describe();
    for (const relation of [set, set, generator]) expect(await relation.toArray()).toEqual([{ n: 0 }, { n: 1 }]);
    await expect(generator.toArray()).rejects.toThrow(/read already/);
  });

  test('live rows come out as they arrive, and leaving destroys the stream', async () => {
    const stream = new PassThrough({ objectMode: true });
    const rows = from(stream).rows();
    for (const n of [1, 2]) {
      stream.write({ n });
      expect((await rows.next()).value).toEqual({ n });
    }
    await rows.return();
    expect(stream.destroyed).toBe(true);
  });

  test('a limit closes an endless generator', async () => {
    const endless = counting(Number.POSITIVE_INFINITY);
    expect(await from(endless).limit(2).toArray()).toHaveLength(2);
    expect(endless.next().done).toBe(true);
  });

  test('an abort, or a wrong name, lets go of an idle stream', async () => {
    const [idle, misnamed] = [new PassThrough({ objectMode: true }), new PassThrough({ objectMode: true })];
    const stop = new AbortController();
    const running = from(idle).toArray({ signal: stop.signal });
    setImmediate(() => stop.abort(new Error('enough')));
    await expect(running).rejects.toThrow('enough');
    misnamed.write({ n: 1 });
    await expect(from(misnamed).foreach('m').toArray()).rejects.toMatchObject({ code: 'BAD_NAME' });
    expect([idle.destroyed, misnamed.destroyed]).toEqual([true, true]);
  });

  test("a stream's failure reaches the caller as it is", async () => {
    const failure = new Error('lost');
    async function* failing() {
      yield { n: 1 };
      throw failure;
    }
    await expect(from(Readable.toWeb(Readable.from(failing()))).toArray()).rejects.toBe(failure);
  });
});
