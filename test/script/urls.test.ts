import { expect, test } from 'vitest';
import { compileScript, load } from '../../src/index.ts';
import { inDirectory } from '../support/files.ts';
import { serve, startRange } from '../support/http-server.ts';
import { collector } from '../support/streams.ts';

async function dump(location, allow) {
  const output = collector();
  await (await compileScript(`a = LOAD '${location}'; DUMP a;`, { allow })).run({ output });
  return output.text();
}

const serveRow = () => serve((_, response) => response.end('1\t2\n'));

test('a script reads a URL that is allowed, or lies below one', async () => {
  const { url } = await serveRow();
  for (const allowed of ['urls', url, `${url}/open`, `${url}/open/`, `${url}/open/a`]) {
    expect(await dump(`${url}/open/a?key=1`, [allowed]), allowed).toBe('(1,2)\n');
  }
});

test('any other is refused before a request is made', async () => {
  inDirectory({ local: '1\n' });
  const [server, other] = [await serveRow(), await serveRow()];
  const { url } = server;
  const refused = [
    `${url}/opened`,
    `${url}/open/../closed`,
    `${url}/open/%2e%2e/closed`,
    `${url}/open/..%2fclosed`,
    `${url}/open/a,${url}/closed`,
    `local,${url}/closed`,
    `${url.toUpperCase()}/closed`,
    `${other.url}/open/a`,
    `${url}@${new URL(other.url).host}/open/a`,
  ];
  for (const location of refused) {
    await expect(dump(location, [`${url}/open`]), location).rejects.toMatchObject({ code: 'NOT_ALLOWED' });
  }
  await expect(dump(`${url}/open/a`, ['files'])).rejects.toThrow("Compile with allow: ['urls']");
  expect([...server.requests, ...other.requests]).toEqual([]);
});

test.each([
  ['the first request', 0],
  ['a later range', 1],
])('a redirect of %s must be allowed too', async (_, honest) => {
  const answer = (request, response) => response.end(startRange(request, response, 'x\n'.repeat(5000)));
  const other = await serve(answer);
  const { url } = await serve((request, response) => {
    if (honest && request.headers.range.startsWith('bytes=0-')) answer(request, response);
    else response.writeHead(302, { location: `${other.url}/b` }).end();
  });
  await expect(dump(`${url}/a`, [url])).rejects.toMatchObject({ code: 'NOT_ALLOWED' });
  expect(other.requests).toEqual([]);
  expect(await dump(`${url}/a`, [url, other.url])).toBe('(x)\n'.repeat(5000));
});

test('a URL in allow has no query, which would not be compared', async () => {
  const { url } = await serveRow();
  await expect(dump(`${url}/a`, [`${url}/a?b`])).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
});

test('printing a job asks no server', async () => {
  const { url, requests } = await serveRow();
  expect(await load(`${url}/a`, { schema: 'n:int' }).toPigLatin()).toContain(`LOAD '${url}/a'`);
  expect(requests).toEqual([]);
});
