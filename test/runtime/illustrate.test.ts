import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { count, from, input, udf } from '../../src/index.ts';
import { illustrate } from '../../src/runtime/illustrate.ts';
import { loadText } from '../support/streams.ts';

function* counting(row, count = Number.POSITIVE_INFINITY) {
  for (let n = 0; n < count; n++) yield row(n);
}

/** The rows of each step's table, with commas between their cells. */
async function tablesOf(relation, options) {
  const tables = (await illustrate(relation.plan, options)).trimEnd().split('\n\n');
  return tables.map((table) => {
    const lines = table.split('\n');
    const rows = lines.slice(lines.findIndex((line) => line.startsWith('|-')) + 1);
    return rows.map((row) => row.replace(/ *\| */g, ',').replace(/^,|,$/g, ''));
  });
}

test('a filter shows a row kept and one dropped, and a group a bag of two', async () => {
  const hits = from(counting((n) => ({ user: `u${n % 50}`, status: n % 10 === 9 ? 500 : 200 }), 200));
  const errors = hits
    .filter((r) => r.status.gte(500))
    .group('user')
    .foreach((g) => ({ user: g.group, errors: count(g.rows) }));
  expect(await illustrate(errors.plan)).toMatchInlineSnapshot(`
    "#1 = load rows
    | user      | status |
    | chararray | int    |
    |-----------|--------|
    | u8        | 200    |
    | u9        | 500    |
    | u9        | 500    |

    #2 = filter #1
    | user      | status |
    | chararray | int    |
    |-----------|--------|
    | u9        | 500    |
    | u9        | 500    |

    #3 = group #2
    | group     | rows                            |
    | chararray | {(user: chararray,status: int)} |
    |-----------|---------------------------------|
    | u9        | {(u9,500),(u9,500)}             |

    #4 = foreach #3
    | user      | errors |
    | chararray | long   |
    |-----------|--------|
    | u9        | 2      |
    "
  `);
});

test('a rare row and a far match are searched for', async () => {
  const left = from(counting((n) => ({ id: n }))).filter((r) => r.id.gte(3000));
  const right = from(counting((n) => ({ key: 9000 + 7 * n })));
  const tables = await tablesOf(left.join(right, { by: ['id', 'key'] }));
  expect(tables).toEqual([['0', '9000'], ['9000'], ['9000', '9007'], ['9000,9000']]);
});

test('an outer join shows a row with a match and one without', async () => {
  const [left, right] = [from(counting((id) => ({ id }), 90)), from([{ key: 70 }, { key: 99 }])];
  const tables = await tablesOf(left.join(right, { by: ['id', 'key'], type: 'left' }));
  expect(tables.at(-1).sort()).toEqual(['70,70', '71,']);
});

test('endless input is read only so far, and a step that no row reaches says so', async () => {
  const endless = counting((n) => ({ n }));
  expect(await tablesOf(from(endless).filter((r) => r.n.lt(0)))).toEqual([['0', '1'], ['(no example row gets here)']]);
  expect(endless.next().done).toBe(true);
});

test('idle input is not waited for, and is let go', async () => {
  const live = new PassThrough({ objectMode: true });
  live.write({ n: 1 });
  expect([await tablesOf(from(live)), live.destroyed]).toEqual([[['1']], true]);
});

test('a Transform runs once, and an async function once for the same arguments', async () => {
  const asked = [];
  const tenfold = udf({ returns: 'int', perRow: async (n) => 10 * asked[asked.push(n) - 1] });
  const relation = from(counting((n) => ({ n }), 5000))
    .foreach((r) => ({ n: tenfold(r.n) }))
    .filter((r) => r.n.eq(100))
    .transform(new PassThrough({ objectMode: true }));
  expect(await tablesOf(relation)).toEqual([['10', '11'], ['100', '110'], ['100'], ['100']]);
  expect(asked).toEqual([...new Set(asked)]);
});

test('rows without a schema are shown, and cannot drive the terminal', async () => {
  const [rows] = await tablesOf(loadText(`a\x1b[2J\tb\n${'x'.repeat(500)}\n`, { using: 'pig' }));
  expect(rows).toEqual(['(a\\x1b[2J,b)', `(${'x'.repeat(98)}…`]);
});

test('it needs rows, and heeds an abort', async () => {
  await expect(illustrate(input({ schema: 'a' }).plan)).rejects.toThrow(/no rows to illustrate/);
  const reason = new Error('enough');
  await expect(tablesOf(from([{ a: 1 }]), { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
});
