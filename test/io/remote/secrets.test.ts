import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { compileScript, load } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { serve, startRange } from '../../support/http-server.ts';

const signed = (url, path) => `${url.replace('//', '//ann:SECRET@')}${path}?signature=SECRET,SECRET`;
const failureOf = (promise) => promise.then(expect.unreachable, (error) => inspect(error, { depth: 9 }));

test('credentials and signatures reach the server, and nothing that is shown', async () => {
  inDirectory();
  const { url, requests } = await serve((request, response) => {
    if (request.url.startsWith('/a.csv')) response.end(startRange(request, response, 'n\n1\nx\n'));
    else response.writeHead(403).end();
  });
  const rows = load(signed(url, '/a.csv'), { schema: 'path:chararray, n:int', options: { header: true, tag: 'path' } });
  const warnings = [];
  const statistics = await rows.store('out.csv', { onWarning: (warning) => warnings.push(warning) });
  const shown = [
    statistics,
    warnings,
    await rows.toArray(),
    await rows.explain(),
    await rows.describeInputs(),
    await failureOf(rows.toArray({ strict: true })),
    await failureOf(load(signed(url, '/b/a.csv')).toArray()),
    await failureOf(rows.store(signed(url, '/a.csv'))),
    await failureOf(compileScript(`a = LOAD '${signed(url, '/a.csv')}'; DUMP a;`).then((script) => script.run())),
    await failureOf(compileScript(`a = LOAD 'a' '${signed(url, '/a.csv')}';`).then((script) => script.run())),
  ];
  for (const each of shown.map((value) => inspect(value, { depth: 9 }))) {
    expect(each).toContain('/a.csv');
    expect(each).not.toContain('SECRET');
  }
  expect(requests[0].url).toBe('/a.csv?signature=SECRET,SECRET');
  expect(requests[0].headers.authorization).toBe(`Basic ${btoa('ann:SECRET')}`);
});

test('a password follows a redirect only within its server', async () => {
  const other = await serve((_, response) => response.end('n\n1\n'));
  const first = await serve((request, response) => {
    response.writeHead(307, { location: request.url === '/b' ? `${other.url}/c` : `${first.url}/b` }).end();
  });
  expect(await load(signed(first.url, '/a.csv')).toArray()).toEqual([{ n: 1n }]);
  const passwords = [...first.requests, ...other.requests].map(({ headers }) => 'authorization' in headers);
  expect(passwords).toEqual([true, true, false]);
});
