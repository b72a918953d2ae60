import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compileScript, from, load, sum } from '../../src/index.ts';
import { inDirectory, ROOT } from '../support/files.ts';
import { collector, loadText, stored, threaded } from '../support/streams.ts';

const NAMES = ['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'then', 'length', 'metadata', 'a"];`$b`//'];
const objectOf = (valueAt) => Object.fromEntries(NAMES.map((name, index) => [name, valueAt(index)]));
const ROWS = [1, 2, 3].map((row) => objectOf((index) => BigInt(10 * row + index)));
const entriesOf = async (relation, options) => (await relation.toArray(options)).map(Object.entries);
const CONTROL = /[^\P{Cc}\t\n]/u;

describe('names that mean something to JavaScript', () => {
  test.each(['csv', 'json', 'jsonl', 'parquet', 'arrow'])('go to and from %s, also on threads', async (using) => {
    const { bytes } = await stored(from(ROWS), using);
    inDirectory({ [`a.${using}`]: bytes, [`b.${using}`]: bytes });
    expect(await entriesOf(load('.'), threaded(10))).toEqual([...ROWS, ...ROWS].map(Object.entries));
  });

  test.each(['jsonl', 'parquet', 'arrow'])('are members and keys of maps in %s', async (using) => {
    const rows = [{ tuple: ROWS[0], map: new Map(Object.entries(ROWS[0])) }];
    const { bytes } = await stored(from(rows), using);
    expect((await stored(loadText(bytes, { using }), 'jsonl')).text).toBe((await stored(from(rows), 'jsonl')).text);
    expect(Object.entries((await loadText(bytes, { using }).toArray())[0].tuple)).toEqual(Object.entries(ROWS[0]));
  });

  test('are keys in logfmt, and in the names of directories', async () => {
    inDirectory({ 'constructor=3/toString=2/in': '__proto__=1 valueOf=4\n' });
    const [row] = await entriesOf(load('.', { using: 'logfmt' }));
    expect(row.map(String).sort()).toEqual(['__proto__,1', 'constructor,3', 'toString,2', 'valueOf,4']);
  });

  test.each(NAMES)('%s is a key, a new name and an aggregate', async (name) => {
    const pairs = from(ROWS)
      .foreach((r) => ({ n: r.length }))
      .rename({ n: name });
    const result = pairs
      .join(pairs.distinct(), { on: name })
      .union(pairs, { byName: true })
      .group(name)
      .foreach((g) => ({ [name]: sum(g.rows[name]) }))
      .order([name, 'desc'])
      .limit(1);
    expect(await entriesOf(result)).toEqual([[[name, 70n]]]);
    expect(await entriesOf(pairs.rename({ [name]: 'back' }).limit(1))).toEqual([[['back', 15n]]]);
  });

  test('are aliases, parameters and macros in a script', async () => {
    inDirectory({ in: '1\n' });
    const script =
      await compileScript(`DEFINE toString(valueOf) RETURNS constructor { $constructor = DISTINCT $valueOf; };
      constructor = LOAD '$__proto__' AS (hasOwnProperty:int); valueOf = toString(constructor); DUMP valueOf;`);
    const output = collector();
    await script.bind({ ['__proto__']: 'in' }).run({ output });
    expect(output.text()).toBe('(1)\n');
  });
});

test('nothing is compiled from text at run time', () => {
  const compiling = readdirSync(join(ROOT, 'src'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .filter((name) => /\beval\(|\bFunction\(|node:vm/.test(readFileSync(join(ROOT, 'src', name), 'utf8')));
  // That loads the command's own bundle.
  expect(compiling).toEqual([join('standalone', 'load-programs.ts')]);
});

test.each(['printf %s $value', "printf %s '$value'", 'printf %s "$value"'])(
  'a bound value stays text in `%s`',
  async (command) => {
    inDirectory({ in: '1\n' });
    const value = `'"; touch made; $(touch made) \`touch made\` * \\`;
    const text = `a = LOAD 'in'; b = STREAM a THROUGH \`${command}\`; DUMP b;`;
    const output = collector();
    await (await compileScript(text, { allow: ['commands'] })).bind({ value }).run({ output });
    expect([output.text(), readdirSync('.')]).toEqual([`(${value})\n`, ['in']]);
  },
);

describe('control characters', () => {
  const ESCAPES = '\x1b[2J\x9b1m\x07\r';
  const terminal = () => Object.assign(collector(), { isTTY: true });
  const rows = from([{ [`name${ESCAPES}`]: `€${ESCAPES}.` }]);

  test.each(['dump', 'pig', 'csv', 'jsonl'])(
    'are spelled out for a terminal in %s, and only for that',
    async (using) => {
      const output = terminal();
      await rows.store(output, { using });
      expect(output.text()).toContain('€');
      expect(output.text()).not.toMatch(CONTROL);
      expect((await stored(rows, using)).text).toContain('\x9b');
    },
  );

  test("are spelled out in what a script's commands show", async () => {
    inDirectory({ [`in${ESCAPES}/a.jsonl`]: (await stored(rows, 'jsonl')).bytes });
    const output = terminal();
    const text = "a = LOAD 'in*' USING Json(); DESCRIBE a; EXPLAIN a; ILLUSTRATE a; ls; cat in*;";
    await (await compileScript(text, { allow: ['files'] })).run({ output });
    expect(output.text()).toContain('name\\x1b[2J');
    expect(output.text()).not.toMatch(CONTROL);
  });

  test('are spelled out in errors and warnings', async () => {
    const messages = [];
    const run = { onWarning: ({ message }) => messages.push(message) };
    const failing = [
      rows.foreach('nothing'),
      rows.foreach((r) => ({ n: r.$0.cast('int') })),
      loadText(`1\n${ESCAPES}\n`, { using: 'pig', schema: 'n:int' }),
      loadText(`${ESCAPES}\n`, { using: 'combined' }),
      loadText(`{"a":1}\n{"${ESCAPES}\n`, { using: 'jsonl' }),
      load(`missing${ESCAPES}`),
    ];
    for (const relation of failing) await relation.toArray(run).catch(({ message }) => messages.push(message));
    expect(messages.length).toBeGreaterThanOrEqual(failing.length);
    expect(messages.join('\n')).not.toMatch(CONTROL);
  });
});
