import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compileScript, compileSteps, cross, fn, from, load } from '../../src/index.ts';
import { inDirectory, ROOT } from '../support/files.ts';
import { runScript } from '../support/run-script.ts';
import { endless, loadText, stored, threaded } from '../support/streams.ts';

const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const refusal = (name) => ({
  code: 'LIMIT_EXCEEDED',
  options: [`limits.${name}`],
  message: expect.stringContaining('the limit is'),
});
const LOAD = "a = LOAD 'in' AS (x:int);";

test('a line may be as long as the limit and no longer, on any thread', async () => {
  inDirectory({ in: `${'short\n'.repeat(2000)}${'x'.repeat(1000)}\r\n${'short\n'.repeat(2000)}` });
  for (const options of [{ threads: 1 }, threaded(2000)]) {
    const run = (recordBytes) => stored(load('in', { using: 'lines' }), 'pig', { ...options, limits: { recordBytes } });
    expect((await run(1000)).outputs[0].rows).toBe(4001);
    await expect(run(999)).rejects.toMatchObject(refusal('recordBytes'));
  }
});

test("the limits hold for a command's output", async () => {
  const relation = from([{ n: 1 }]).stream('yes | tr -d "\\n"');
  await expect(relation.toArray({ limits: { recordBytes: '1KB' } })).rejects.toMatchObject(refusal('recordBytes'));
});

test('columns are counted when a relation is described, too', async () => {
  const relation = from([{ a: 1, b: 2, c: 3 }]);
  expect((await relation.describe({ limits: { columns: 3 } })).fields).toHaveLength(3);
  await expect(relation.describe({ limits: { columns: 2 } })).rejects.toMatchObject(refusal('columns'));
});

test.each(['csv', 'jsonl', 'parquet', 'arrow'])(
  'a header of half a megabyte goes to a .%s file and back',
  async (extension) => {
    inDirectory();
    const rows = [Object.fromEntries(range(500, (n) => [`${'c'.repeat(1000)}${n}`, BigInt(n)]))];
    await from(rows).store(`wide.${extension}`);
    expect(await load(`wide.${extension}`).toArray()).toEqual(rows);
  },
);

describe('a script', () => {
  const nested = (depth) =>
    `${LOAD} b = FOREACH a GENERATE ${'('.repeat(depth)}x${')'.repeat(depth)}, '((('; -- (((\nDUMP b;`;

  test('may nest brackets as deeply as the limit', async () => {
    inDirectory({ in: '1\n' });
    expect((await runScript(nested(200))).lines).toEqual(['(1,((()']);
    await expect(compileScript(nested(201))).rejects.toMatchObject(refusal('scriptDepth'));
    await compileScript(nested(201), { limits: { scriptDepth: 201 } });
    await expect(compileSteps('filter by (($0 > 1))', { limits: { scriptDepth: 1 } })).rejects.toMatchObject(
      refusal('scriptDepth'),
    );
  });

  test.each([...'([{'])('with a million of %s is refused in a few lines', async (bracket) => {
    const error = await compileScript(`${LOAD} b = FOREACH a GENERATE ${bracket.repeat(1e6)}`).catch(
      (thrown) => thrown,
    );
    expect(error).toMatchObject(refusal('scriptDepth'));
    expect(error.message.length).toBeLessThan(1000);
  });

  test('may not expand past the limit through other scripts', async () => {
    const files = range(30, (level) => [`s${level}.pig`, `run s${level + 1}.pig;\nrun s${level + 1}.pig;\n`]);
    inDirectory({ ...Object.fromEntries(files), 's30.pig': '' });
    const script = await compileScript('run s0.pig;', { allow: ['files'] });
    await expect(script.run({ limits: { expandedCharacters: 20_000 } })).rejects.toMatchObject(
      refusal('expandedCharacters'),
    );
  });

  test('may have thousands of steps', async () => {
    inDirectory({ in: '1\n' });
    const { lines } = await runScript(`${LOAD} ${'a = FOREACH a GENERATE x + 1 AS x;\n'.repeat(3000)} DUMP a;`);
    expect(lines).toEqual(['(3001)']);
  });
});

test.each([
  [{ recordbytes: 1 }],
  [{ columns: 0 }],
  [{ columns: '9' }],
  [{ recordBytes: 'much' }],
  [{ recordBytes: '1TB' }],
  [5],
])('%j is not a limit', (limits) =>
  expect(from([{ n: 1 }]).toArray({ limits })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' }),
);

test('a nested CROSS is held to the budget, and the error names its key', async () => {
  const rows = [{ k: 'cold', n: 0 }, ...range(2000, (n) => ({ k: 'hot', n }))];
  const pairs = from(rows)
    .group('k')
    .foreach((g) => ({ size: fn.SIZE(cross(g.rows.n, g.rows.k)) }));
  await expect(pairs.toArray({ memory: '32MB' })).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    options: ['memory'],
    message: expect.stringContaining('the key "hot"'),
  });
  expect(await pairs.order('size').toArray({ memory: '1GB' })).toEqual([{ size: 1n }, { size: 4_000_000n }]);
});

test('a filter against a large scalar bag keeps the right rows of each piece', async () => {
  inDirectory({
    in: range(300, (n) => `${n}\n`).join(''),
    many: range(200, (n) => `${n}\t${'x'.repeat(1000)}\n`).join(''),
  });
  const { lines } = await runScript(`${LOAD} m = LOAD 'many' AS (n:int, s:chararray); every = GROUP m ALL;
    b = FILTER a BY x % 100 == 99 AND x < SIZE(TOBAG(x, every.m)) * 200; DUMP b;`);
  expect(lines).toEqual(['(99)', '(199)', '(299)']);
});

test('long chains of conditions, filters and unions give the right rows', async () => {
  const numbers = () => loadText('0\n5\n1199\n1200\n', { using: 'pig', schema: 'n:int' });
  const any = numbers().filter((r) => range(1200, (n) => r.n.eq(n)).reduce((all, one) => all.or(one)));
  expect(await any.toArray()).toEqual([{ n: 0 }, { n: 5 }, { n: 1199 }]);
  const none = range(1200, (n) => n).reduce((relation, n) => relation.filter((r) => r.n.neq(n)), numbers());
  expect(await none.toArray()).toEqual([{ n: 1200 }]);
  const all = range(200, (n) => from([{ n }])).reduce((union, one) => union.union(one));
  expect(await all.order('n').toArray()).toEqual(range(200, (n) => ({ n })));
});

describe('an error that advises an option', () => {
  test('can be put in other words', async () => {
    const error = await load(endless('x'.repeat(100)), { using: 'lines' })
      .toArray({ limits: { recordBytes: '1MB' } })
      .catch((thrown) => thrown);
    expect(error.messageWith((option) => `--${option}`)).toMatch(/the limit is 1 MB.* raise --limits\.recordBytes\.$/);
    expect(error.messageWith(() => undefined)).toBe(error.message);
  });

  test('spells it in the one way that is recognised', () => {
    const code = readdirSync(join(ROOT, 'src'), { recursive: true })
      .filter((name) => name.endsWith('.ts') && !name.includes('generated'))
      .map((name) => readFileSync(join(ROOT, 'src', name), 'utf8').replace(/\/\*\*.*?\*\/|^ *\/\/[^\n]*/gms, ''));
    expect(
      code.flatMap((text) => text.match(/\b[Tt]he (?!same|only)[\w.']+ option\b|The "[\w.]+" option\b/g) ?? []),
    ).toEqual([]);
  });
});
