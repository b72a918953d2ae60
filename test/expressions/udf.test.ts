import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { vectorFromArray } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { defineUdf } from '../../src/expressions/udf/define-udf.ts';
import { flatten, from, ifElse, udf } from '../../src/index.ts';
import { pigpipe } from '../support/command.ts';
import { inDirectory } from '../support/files.ts';
import { loadText } from '../support/streams.ts';

const numbers = (count) => from(Array.from({ length: count }, (_, n) => ({ n })));
const resultsOf = async (relation, build, options) =>
  (await relation.foreach((r) => ({ result: build(r) })).toArray(options)).map(({ result }) => result);
const failure = new Error('no luck');
const fail = () => {
  throw failure;
};

describe('for each row', () => {
  test('arguments are cast to the parameters, and nulls reach the function', async () => {
    const show = udf({ parameters: ['chararray', 'long'], returns: 'chararray', perRow: (a, b) => `${a} ${typeof b}` });
    expect(await resultsOf(loadText('x\t1\n\t\n', { using: 'pig' }), (r) => show(r.$0, r.$1))).toEqual([
      'x bigint',
      'null object',
    ]);
    await expect(resultsOf(numbers(1), (r) => show(r.n, r.n))).rejects.toThrow(/chararray as argument 1, not int/);
    await expect(resultsOf(numbers(1), (r) => show(r.n))).rejects.toThrow(/takes 2 arguments, not 1/);
  });

  test('a nested parameter gives its own names and types', async () => {
    const first = udf({ parameters: ['{(n:long)}'], returns: 'chararray', perRow: ([{ n }]) => `${n} ${typeof n}` });
    const bags = from([{ plain: [1], tuples: [{ other: 2 }] }]);
    expect(await resultsOf(bags, (r) => first(r.plain))).toEqual(['1 bigint']);
    expect(await resultsOf(bags, (r) => first(r.tuples))).toEqual(['2 bigint']);
  });

  test('a bag that it gives can be flattened', async () => {
    const words = udf({ returns: '{(word:chararray)}', perRow: (text) => text?.split(' ') });
    expect(await resultsOf(from([{ text: 'a b' }, {}]), (r) => flatten(words(r.text)))).toEqual(['a', 'b', null]);
  });

  test('a wrong result names the function and its arguments', async () => {
    const half = udf({ name: 'half', returns: 'int', perRow: (n) => n / 2 });
    await expect(resultsOf(numbers(2), (r) => half(r.n))).rejects.toThrow(/"half" gave a wrong result for \(1\).*0\.5/);
    const late = udf({ returns: 'int', perRow: () => Promise.reject(failure) });
    await expect(resultsOf(numbers(1), () => late())).rejects.toThrow(/gave a promise.*"concurrency"/);
  });

  test('it may warn', async () => {
    const warnings = [];
    const check = udf({
      name: 'check',
      returns: 'int',
      perRow(n) {
        this.warn(`odd ${n}`);
      },
    });
    expect(await resultsOf(numbers(1), (r) => check(r.n), { onWarning: (w) => warnings.push(w) })).toEqual([null]);
    expect(warnings).toEqual([{ kind: 'user-code', message: 'check: odd 0' }]);
  });
});

describe('for each batch', () => {
  test.each([
    ['a vector of the type', (v) => v],
    ['a vector of doubles', (v) => vectorFromArray([...v])],
    ['an array', (v) => [...v]],
    ['a typed array', (v) => v.toArray()],
  ])('it may give %s', async (_, perBatch) => {
    const same = udf({ returns: 'int', perBatch });
    expect(await resultsOf(numbers(3), (r) => same(r.n), { tuning: { batchRows: 2 } })).toEqual([0, 1, 2]);
  });

  test.each([
    [() => [1], /gave 1 values for 2 rows/],
    [() => 1, /must give a vector or an array/],
    [() => vectorFromArray(['a', 'b']), /wrong result.*'a'/],
  ])('a wrong result is refused', (perBatch, message) =>
    expect(resultsOf(numbers(2), (r) => udf({ returns: 'int', perBatch })(r.n))).rejects.toThrow(message),
  );
});

describe.each([
  ['perRow', (see) => ({ perRow: see })],
  ['async', (see) => ({ perRow: async (n) => see(n) })],
  ['perBatch', (see) => ({ perBatch: (vector) => [...vector].map(see) })],
])('%s', (_, define) => {
  test('is called only where its result is wanted', async () => {
    const seen = [];
    const tenfold = udf({ returns: 'int', ...define((n) => 10 * seen[seen.push(n) - 1]) });
    expect(await resultsOf(numbers(4), (r) => ifElse(r.n.mod(2).eq(1), tenfold(r.n), -1))).toEqual([-1, 10, -1, 30]);
    expect(seen).toEqual([1, 3]);
  });

  test('what it throws is the cause of an error with its name', async () => {
    const broken = udf({ name: 'broken', returns: 'int', ...define(fail) });
    const error = await resultsOf(numbers(3), (r) => broken(r.n)).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'USER_CODE_FAILED', message: 'the function "broken" failed: no luck' });
    expect(error.cause).toBe(failure);
  });
});

describe('async', () => {
  test.each([1, 7, 1000])('keeps order and fills its concurrency, in batches of %i', async (batchRows) => {
    let [running, most] = [0, 0];
    const slow = udf({
      returns: 'int',
      concurrency: 4,
      async perRow(n) {
        most = Math.max(most, ++running);
        for (let turn = 0; turn < 20 + ((n * 7) % 11); turn++) await nextTurn();
        running--;
        return n;
      },
    });
    const results = await resultsOf(numbers(50), (r) => slow(r.n), { tuning: { batchRows } });
    expect([results, most]).toEqual([Array.from({ length: 50 }, (_, n) => n), 4]);
  });

  test('results come out while later calls and the input wait, and leaving aborts those calls', async () => {
    const stream = new PassThrough({ objectMode: true });
    const signals = [];
    const lookUp = udf({
      returns: 'int',
      async perRow(n) {
        signals.push(this.signal);
        return n === 1 ? n : new Promise(() => {});
      },
    });
    stream.write({ n: 1 });
    stream.write({ n: 2 });
    for await (const row of from(stream).foreach((r) => ({ n: lookUp(r.n) }))) {
      expect(row).toEqual({ n: 1 });
      break;
    }
    expect([signals[0].aborted, stream.destroyed]).toEqual([true, true]);
  });

  test('a limit further on wastes few calls', async () => {
    let calls = 0;
    const isEven = udf({ returns: 'boolean', concurrency: 2, perRow: (n) => Promise.resolve(++calls && n % 2 === 0) });
    const even = numbers(5000).filter((r) => isEven(r.n));
    expect(await even.limit(2).toArray()).toEqual([{ n: 0 }, { n: 2 }]);
    expect(calls).toBeLessThan(50);
  });

  test('an abort ends a run whose calls never do', async () => {
    const stop = new AbortController();
    const hang = udf({ returns: 'int', perRow: async () => new Promise(() => stop.abort(failure)) });
    await expect(resultsOf(numbers(1), () => hang(), { signal: stop.signal })).rejects.toBe(failure);
  });
});

describe('algebraic', () => {
  const joined = udf({
    name: 'joined',
    state: '(text:chararray, count:int)',
    returns: 'chararray',
    initial: (word) => (word === null ? null : { text: word, count: 1 }),
    intermediate: (states) => states.reduce((a, b) => ({ text: a.text + b.text, count: a.count + b.count })),
    final: ({ text, count }) => `${count}:${text}`,
  });
  const words = from([...'abcdefg', null].map((word, index) => ({ key: word && index % 2, word })));

  test.each([{}, { batchRows: 1, forcesSpill: true }, { optimizes: false }])(
    'merges in order with %o',
    async (tuning) => {
      const results = await resultsOf(words.group('key'), (g) => joined(g.rows.word), { tuning });
      expect(results.sort()).toEqual(['3:bdf', '4:aceg', null]);
    },
  );

  test('takes any bag, and nothing else', async () => {
    const bags = from([{ bag: ['x', null, 'y'] }, { bag: [] }, {}]);
    expect(await resultsOf(bags, (r) => joined(r.bag))).toEqual(['2:xy', null, null]);
    await expect(resultsOf(words, (r) => joined(r.word))).rejects.toThrow(/"joined" is an aggregate/);
  });
});

describe('a definition', () => {
  test('may be the result of udf(), or a function with a type', () => {
    const perRow = () => 1;
    expect(defineUdf(udf({ returns: 'int', perRow }), 'f')).toMatchObject({ mode: 'row', run: perRow });
    const plain = Object.assign(async () => 1, { returns: 'size:long' });
    expect(defineUdf(plain, 'f')).toMatchObject({ mode: 'async', returns: { kind: 'long' }, resultName: 'size' });
  });

  test.each([
    [{ perRow: fail }, /needs a type as its "returns"/],
    [{ returns: 'integer', perRow: fail }, /no valid type in "returns"/],
    [{ returns: 'int' }, /needs one of/],
    [{ returns: 'int', perRow: fail, perBatch: fail }, /needs one of/],
    [{ returns: 'int', perrow: fail }, /Did you mean "perRow"/],
    [{ returns: 'int', perRow: fail, concurrency: 0 }, /from 1 up/],
    [{ returns: 'int', perBatch: async () => [] }, /async only as "perRow"/],
    [{ returns: 'int', state: 'int', initial: fail, final: fail }, /"intermediate"/],
  ])('is refused if it is %o', (definition, message) => expect(() => udf(definition)).toThrow(message));
});

test("a script's functions need no import, and read its properties and DEFINE's settings", () => {
  inDirectory({
    data: 'a b\tc\n',
    'my.mjs': `
      export function words(line) { return line.split(this.settings[0]).map((word) => this.properties.mark + word); }
      Object.assign(words, { parameters: ['chararray'], returns: '{(word:chararray)}' });
      export const width = { returns: 'fields:int', perRow: (...fields) => fields.length };
      export const total = {
        state: 'int', returns: 'int', initial: (...fields) => fields.length,
        intermediate: (counts) => counts.reduce((a, b) => a + b), final: (count) => count };`,
  });
  const text = `REGISTER './my.mjs' AS my; SET mark '#'; DEFINE words my.words(' '); a = LOAD 'data';
    b = FOREACH a GENERATE FLATTEN(words($0)), my.width(*); DESCRIBE b; DUMP b;
    c = FOREACH (GROUP a ALL) GENERATE my.total(a); DUMP c;`;
  expect(pigpipe(['-e', text])).toMatchObject({
    stdout: 'b: {word: chararray,fields: int}\n(#a,2)\n(#b,2)\n(2)\n',
    stderr: '',
  });
});

test('a function is called even if nothing reads its column', async () => {
  const seen = [];
  const note = udf({ returns: 'int', perRow: (n) => seen.push(n) });
  const noted = from([{ n: 1 }, { n: 2 }]).foreach((r) => ({ n: r.n, unread: note(r.n) }));
  expect(
    await noted
      .filter((r) => r.n.gt(1))
      .foreach('n')
      .toArray(),
  ).toEqual([{ n: 2 }]);
  expect(seen).toEqual([1, 2]);
});
