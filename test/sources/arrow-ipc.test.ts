import { readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import * as apache from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { arrow, from, load, PigpipeError } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { foreignColumns, tableOf, valuesOf } from '../support/foreign-columns.ts';
import { runScript } from '../support/run-script.ts';
import { loadText, stored, threaded } from '../support/streams.ts';

const { Field, Table, makeData, makeVector, tableFromArrays, tableFromIPC, tableToIPC, vectorFromArray } = apache;

const small = () => tableFromArrays({ n: BigInt64Array.of(9_007_199_254_740_993n, 2n), word: ['a', 'b'] });
const ROWS = [
  { n: 9_007_199_254_740_993n, word: 'a' },
  { n: 2n, word: 'b' },
];
const bytesOf = (table, format) => Buffer.from(tableToIPC(table, format));
const outcome = (relation, options?) => relation.toArray(options).catch((error) => error);

describe.each([
  ['arrow', 'file'],
  ['arrows', 'stream'],
])('%s', (name, format) => {
  test('is found by its name or its contents, in a file or on a pipe, compressed or not', async () => {
    const bytes = bytesOf(small(), format);
    inDirectory({ [`a.${name}`]: bytes, unnamed: bytes, [`a.${name}.gz`]: gzipSync(bytes) });
    const dribbled = Readable.from([...bytes].map((byte) => Buffer.of(byte)));
    for (const input of [`a.${name}`, 'unnamed', `a.${name}.gz`, bytes, dribbled]) {
      expect(await load(input).toArray()).toEqual(ROWS);
    }
    expect(await loadText(bytes, { using: arrow() }).toArray()).toEqual(ROWS);
    await expect(load('unnamed', { using: 'pig' }).toArray()).rejects.toThrow(/is an Arrow .*ArrowLoader/);
  });

  test('is written for apache-arrow, with or without rows', async () => {
    for (const count of [2, 0]) {
      const table = tableFromIPC((await stored(from(small()).limit(count), name, { tuning: { batchRows: 1 } })).bytes);
      expect(table.schema.fields.join()).toBe('n: Int64,word: Dictionary<Int32, Utf8>');
      expect(table.toArray().map((row) => row.toJSON())).toEqual(ROWS.slice(0, count));
    }
  });

  test('keeps every type, through threads and spill files', async () => {
    inDirectory();
    const columns = foreignColumns.map((column) => [column.name, tableOf(column).getChild('v').slice(0, 2)]);
    const two = new Table(Object.fromEntries(columns));
    const table = new Table(Array.from({ length: 5 }, () => two.batches[0]));
    await from(table).store('in.arrow');
    await load('in.arrow').store(`copy.${name}`, { ...threaded(1, 2), options: { compression: 'zstd' } });
    const { spills } = await load(`copy.${name}`)
      .order('Null')
      .store(`out.${name}`, { tuning: { forcesSpill: true } });
    expect(spills.bytes).toBeGreaterThan(0);
    const got = await load(`out.${name}`).toArrow();
    expect(got.schema.fields.join()).toBe(table.schema.fields.join());
    for (const [column] of columns) expect(valuesOf(got, column), column).toEqual(valuesOf(table, column));
  });

  test('that is cut short anywhere is an error', async () => {
    const bytes = bytesOf(small(), format);
    for (let end = 0; end < bytes.length; end += end % 8 === 0 ? 3 : 5) {
      const error = await outcome(load(bytes.subarray(0, end), { using: name }));
      expect(error, `cut at ${end}`).toMatchObject({
        code: 'BAD_INPUT',
        message: expect.stringContaining('cut short'),
      });
    }
  });

  test('that is damaged anywhere gives rows or a PigpipeError', async () => {
    const list = vectorFromArray([['x'], null], new apache.List(new Field('item', new apache.Utf8View(), true)));
    const bytes = bytesOf(small().assign(new Table({ list })), format);
    const codes = new Set();
    for (let at = 0; at < bytes.length; at += 3) {
      const damaged = Buffer.from(bytes).fill(at % 2 ? 0xfe : 0x15, at, at + 1);
      const result = await outcome(load(damaged, { using: name }), { limits: { claimedBytes: 10_000 } });
      if (!Array.isArray(result)) expect(result, `at ${at}: ${result.stack}`).toBeInstanceOf(PigpipeError);
      codes.add(result.code);
    }
    expect(codes).toContain('BAD_INPUT');
  });

  test('keeps to the limits', async () => {
    const zeros = from(tableFromArrays({ n: new Float64Array(4000) }));
    const { bytes } = await stored(zeros, arrow({ stream: format === 'stream', compression: 'zstd' }));
    expect(bytes.length).toBeLessThan(1000);
    expect((await outcome(load(bytes), { limits: { claimedBytes: 20_000 } })).message).toMatch(
      /claims 32,000 bytes.*claimedBytes/,
    );
    const deep = bytesOf(new Table({ deep: vectorFromArray([{ a: { b: { c: 1 } } }]) }), format);
    expect((await outcome(load(deep), { limits: { dataDepth: 2 } })).message).toMatch(/nested too deeply/);
  });
});

test('of a file, only the columns that are asked for are read', async () => {
  const bytes = bytesOf(tableFromArrays({ narrow: new Int8Array(50_000), wide: new Float64Array(50_000) }), 'file');
  let bytesRead = 0;
  const slice = (start, end) => {
    bytesRead += end - start;
    return bytes.subarray(start, end);
  };
  const narrow = await load({ byteLength: bytes.length, slice }, { using: 'arrow' }).foreach('narrow').toArrow();
  expect(narrow.numRows).toBe(50_000);
  expect(bytesRead).toBeLessThan(53_000);
});

describe('a stream', () => {
  const bytes = bytesOf(small(), 'stream');
  const unended = bytes.subarray(0, -8);

  test('gives each batch as it comes', async () => {
    const live = new PassThrough();
    live.write(unended);
    const rows = load(live).rows();
    expect([(await rows.next()).value, (await rows.next()).value]).toEqual(ROWS);
    live.end(bytes.subarray(-8));
    expect((await rows.next()).done).toBe(true);
  });

  test('needs its end marker, unless the user says otherwise', async () => {
    await expect(loadText(unended).toArray()).rejects.toThrow(/no end marker.*"unterminated" option/);
    expect(await loadText(unended, { options: { unterminated: true } }).toArray()).toEqual(ROWS);
  });

  test('may be followed by another, of the same schema', async () => {
    expect(await loadText(Buffer.concat([bytes, bytes])).toArray()).toEqual([...ROWS, ...ROWS]);
    const other = bytesOf(tableFromArrays({ n: Int32Array.of(1), word: ['c'] }), 'stream');
    await expect(loadText(Buffer.concat([bytes, other])).toArray()).rejects.toThrow(/\{n: Int32.* is \{n: Int64/);
  });

  test('may have a long schema', async () => {
    const name = 'x'.repeat(200_000);
    const long = bytesOf(tableFromArrays({ [name]: Int8Array.of(1) }), 'stream');
    const chunks = [long.subarray(0, 70_000), long.subarray(70_000)];
    expect(await load(Readable.from(chunks)).toArray()).toEqual([{ [name]: 1 }]);
  });
});

test('the values of a union keep their own types', async () => {
  const children = [
    vectorFromArray([1, null], new apache.Int8()).data[0],
    vectorFromArray(['a'], new apache.Utf8()).data[0],
  ];
  const type = new apache.DenseUnion(
    [5, 7],
    children.map((child, index) => new Field(`m${index}`, child.type, true)),
  );
  const data = makeData({
    type,
    length: 3,
    typeIds: Int8Array.of(5, 7, 5),
    valueOffsets: Int32Array.of(0, 0, 1),
    children,
  });
  const rows = await load(bytesOf(new Table({ u: makeVector(data) }), 'file')).toArray({ tuning: { batchRows: 2 } });
  expect(rows).toEqual([{ u: 1 }, { u: 'a' }, { u: null }]);
});

test('a name that repeats gets a number', async () => {
  const bytes = bytesOf(tableFromArrays({ twinA: Int8Array.of(1), twinB: Int8Array.of(2) }), 'stream');
  const twins = Buffer.from(bytes.toString('latin1').replace('twinB', 'twinA'), 'latin1');
  expect(await load(twins).toArray()).toEqual([{ twinA: 1, twinA_2: 2 }]);
});

test('a script names Arrow by USING or by the path', async () => {
  inDirectory({ 'in.arrow': bytesOf(small(), 'file') });
  await runScript(`
    a = LOAD 'in.arrow';
    STORE a INTO 'parts' USING ArrowStorer('compression=zstd');
    exec;
    b = LOAD 'parts' USING ArrowLoader();
    STORE b INTO 'out.arrows' USING ArrowStorer();
    STORE b INTO 'out.arrow';`);
  expect(readFileSync('out.arrows').readInt32LE()).toBe(-1);
  expect(await load('out.*').toArray()).toEqual([...ROWS, ...ROWS]);
});

test('rows without a schema are refused', async () => {
  await expect(stored(loadText('a\n', { using: 'pig' }), 'arrow')).rejects.toThrow(/Arrow needs a schema/);
});
