import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, logFormat } from '../../../src/index.ts';
import { EXAMPLE_LOG, inDirectory } from '../../support/files.ts';
import { loadText, read, stored, threaded } from '../../support/streams.ts';

const COMMON = '192.0.2.1 - ada [01/Mar/2024:00:30:00 +0530] "GET /a?b=c HTTP/1.1" 200 512';
const COMBINED = `${COMMON} "https://example.com/" "curl/8.5.0"`;
const ROW = {
  ip: '192.0.2.1',
  ident: null,
  user: 'ada',
  time: new Date('2024-02-29T19:00:00Z'),
  method: 'GET',
  url: '/a?b=c',
  protocol: 'HTTP/1.1',
  status: 200,
  bytes: 512n,
  referrer: 'https://example.com/',
  agent: 'curl/8.5.0',
};

test.each([
  ['an ordinary line', '', '', {}],
  ['an IPv6 client', '192.0.2.1', '2001:db8::1', { ip: '2001:db8::1' }],
  ['a user with a space', 'ada', 'Ada L', { user: 'Ada L' }],
  ['a western offset', '+0530', '-0800', { time: new Date('2024-03-01T08:30:00Z') }],
  ['dashes', '512 "https://example.com/" "curl/8.5.0"', '- "-" "-"', { bytes: null, referrer: null, agent: null }],
  ['a request of a dash', 'GET /a?b=c HTTP/1.1', '-', { method: null, url: null, protocol: null }],
  ['an empty request', 'GET /a?b=c HTTP/1.1', '', { method: null, url: '', protocol: null }],
  ['a request without a protocol', ' HTTP/1.1', '', { protocol: null }],
  ['a short protocol', 'HTTP/1.1', 'HTTP/2', { protocol: 'HTTP/2' }],
  ['spaces in the URL', '/a?b=c', '/a b c', { url: '/a b c' }],
  [
    'a TLS handshake',
    'GET /a?b=c HTTP/1.1',
    '\\x16\\x03 \\x01',
    { method: null, url: '\\x16\\x03 \\x01', protocol: null },
  ],
  ["Apache's escapes", 'curl/8.5.0', 'say \\"hi\\" \\\\', { agent: 'say "hi" \\' }],
  ["nginx's escapes", '/a?b=c', '/\\x22a\\x5C', { url: '/"a\\' }],
  ['escaped text', 'curl/8.5.0', 'caf\\xC3\\xA9\\t\\xE9', { agent: 'café\t\\xE9' }],
  ['a size beyond 32 bits', ' 512', ' 5000000000', { bytes: 5_000_000_000n }],
  ['text outside ASCII', 'curl/8.5.0', 'naïve 東京', { agent: 'naïve 東京' }],
  ['spaces and CRLF at the end', '8.5.0"', '8.5.0" \r', {}],
])('%s', async (_, from, to, changes) => {
  const row = { ...ROW, ...changes };
  expect(await read(loadText(`${COMBINED.replace(from, to)}\n`))).toEqual({ rows: [Object.values(row)], warnings: [] });
});

test('the columns have their names', async () => {
  expect(await loadText(COMBINED).toArray()).toEqual([ROW]);
});

test('a common log is recognised, and has no referrer or agent', async () => {
  expect(await loadText(`${COMMON}\n`).toArray()).toEqual([{ ...ROW, referrer: null, agent: null }]);
});

test('the example log gives what a regular expression finds in it', async () => {
  const pattern = /^(\S+) (\S+) (\S+) \[(\d+)\/(\w+)\/(\d+):(.+?)\] "(\S+) (\S+) (\S+)" (\d+) (\S+) "(.*)" "(.*)"$/;
  const expected = readFileSync(EXAMPLE_LOG, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => {
      const [, ip, ident, user, day, month, year, clock, method, url, protocol, status, bytes, referrer, agent] =
        pattern.exec(line).map((field) => (field === '-' ? null : field));
      const time = new Date(`${day} ${month} ${year} ${clock}`);
      return {
        ip,
        ident,
        user,
        time,
        method,
        url,
        protocol,
        status: Number(status),
        bytes: bytes && BigInt(bytes),
        referrer,
        agent,
      };
    });
  expect(await load(EXAMPLE_LOG).toArray()).toEqual(expected);
  expect(await load(EXAMPLE_LOG).toArray(threaded(5000))).toEqual(expected);
});

test('a line cut short anywhere is counted, whatever columns are read', async () => {
  const cut = Array.from({ length: COMBINED.length - 1 }, (_, length) => COMBINED.slice(0, length + 1));
  const relation = loadText([...cut, COMBINED].join('\n'), { using: logFormat('combined') });
  const { text, warnings } = await stored(relation.foreach('ip'), 'pig');
  expect(text).toBe('192.0.2.1\n');
  expect(warnings).toMatchObject([{ kind: 'bad-record', count: cut.length }]);
});

test.each([{}, threaded(300)])('flaws are located in their own file', async (options) => {
  const good = `${COMBINED}\n`.repeat(20);
  inDirectory({
    'a.log': `junk\n${good}\n${COMBINED} 0.004\n`,
    'b.log': `${good}${COMBINED.replace('01/Mar', '30/Feb')}\n\x1b[2J\n`,
  });
  const { outputs, warnings } = await stored(load('*.log'), 'tsv', options);
  expect(outputs[0].rows).toBe(42);
  expect(
    warnings.flatMap(({ examples }) => examples.map(({ kind, input, line }) => `${kind} ${input}:${line}`)),
  ).toEqual(['bad-record a.log:1', 'bad-record b.log:22', 'extra-fields a.log:23', 'failed-cast b.log:21']);
  expect(warnings[0].examples[1].message).toBe('not a line of a combined log: "\\x1b[2J"');
});

test('a log in which nothing parses is an error, but an empty one is not', async () => {
  await expect(loadText('junk\n', { using: 'combined' }).toArray()).rejects.toMatchObject({ code: 'BAD_INPUT' });
  expect(
    await loadText('')
      .filter((r) => r.status.eq(200))
      .toArray(),
  ).toEqual([]);
});

test('a schema renames and casts the columns, if it has as many', async () => {
  const schema = 'client, b, c, d, e, f, g, code:double, i, j, k';
  expect(await loadText(COMBINED, { schema }).foreach('client', 'code').toArray()).toEqual([
    { client: '192.0.2.1', code: 200 },
  ]);
  await expect(loadText(COMBINED, { schema: 'ip, url' }).toArray()).rejects.toThrow(
    /has 2 fields, but the input has 11/,
  );
});

test('every damaged line is a row or a bad record', async () => {
  const edit = fc.tuple(
    fc.nat(COMBINED.length),
    fc.nat(12),
    fc.constantFrom('', '"', '\\', ' ', '[', ']', '-', '" "', 'HTTP'),
  );
  const lines = fc
    .sample(fc.array(edit, { minLength: 1, maxLength: 3 }), { seed: 6, numRuns: 20_000 })
    .map((edits) =>
      edits.reduce((line, [at, length, text]) => line.slice(0, at) + text + line.slice(at + length), COMBINED),
    );
  const { text, outputs, warnings } = await stored(loadText(lines.join('\n'), { using: 'common' }), 'pig');
  expect(outputs[0].rows + warnings.find(({ kind }) => kind === 'bad-record').count).toBe(lines.length);
  // No field reaches into the next line.
  expect(text.split('\n')).toHaveLength(outputs[0].rows + 1);
});

test.each([`example.com:443 ${COMBINED}`, `198.51.100.7, 203.0.113.9, ${COMBINED.replace('ada', '-')}`])(
  'another layout is not taken for this one: %s',
  async (line) => {
    expect(await loadText(line).describe()).toBeUndefined();
    await expect(loadText(line, { using: 'combined' }).toArray()).rejects.toMatchObject({ code: 'BAD_INPUT' });
  },
);
