import { get as getHttp, type IncomingMessage, type OutgoingHttpHeaders, STATUS_CODES } from 'node:http';
import { get as getHttps } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { withoutSecrets } from '../../errors/url-secrets.ts';
import { errorCodeOf } from '../io-error.ts';
import { onAbort } from '../waiting.ts';
import { type Access, SILENCE_MS } from './access.ts';
import { agentsOf } from './agents.ts';
import { reasonOf, remoteError } from './remote-errors.ts';
import { isHttp, isWithin, parseHttp } from './urls.ts';

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const PASSING_CODES = ['ECONNRESET', 'EPIPE', 'ETIMEDOUT', 'EAI_AGAIN'];
const PAUSES_MS = [50, 250, 1000];

interface Request extends Access {
  readonly name: string;
  readonly headers?: OutgoingHttpHeaders;
  /** Ends the wait for this response alone. */
  readonly stop?: AbortSignal;
}

/** The response at the end of any redirects, whatever its status. */
export async function get(address: string, request: Request): Promise<IncomingMessage> {
  let url = parseHttp(address);
  for (let count = 0; count <= MOST_REDIRECTS; count++) {
    const response = await persist(url, request);
    const { location } = response.headers;
    if (!REDIRECTS.includes(response.statusCode ?? 0) || location === undefined) return response;
    discard(response);
    url = redirected(url, location, request);
  }
  throw remoteError('read', request.name, `it redirects more than ${MOST_REDIRECTS} times`);
}

export function refusal(name: string, response: IncomingMessage): PigpipeError {
  const { statusCode: status = 0 } = response;
  discard(response);
  const reason = `the server answers ${status} ${STATUS_CODES[status] ?? ''}`.trim();
  return remoteError('read', name, reason, { isMissing: status === 404 || status === 410 });
}

/** Spares the connection if the body has come already. */
export function discard(response: IncomingMessage): void {
  if (response.complete) response.resume();
  else response.destroy();
}

/** A name and password stay with their own server. */
function redirected(from: URL, location: string, { name, allowed }: Request): URL {
  const url = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (!url || !isHttp(url.href)) throw remoteError('read', name, 'it redirects to something other than an HTTP URL');
  const target = quote(withoutSecrets(url.href));
  if (allowed && !isWithin(url.href, allowed)) {
    throw new PigpipeError('NOT_ALLOWED', `${quote(name)} redirects to ${target}, which is not in "allow".`);
  }
  if (from.protocol === 'https:' && url.protocol === 'http:') {
    throw remoteError('read', name, `it redirects to ${target}, which is not encrypted`);
  }
  if (url.origin === from.origin && !url.username) [url.username, url.password] = [from.username, from.password];
  return url;
}

async function persist(url: URL, request: Request): Promise<IncomingMessage> {
  const stop = request.stop ?? request.signal;
  for (let tries = 0; ; tries++) {
    stop?.throwIfAborted();
    const mayRetry = tries < PAUSES_MS.length;
    try {
      const response = await send(url, request, stop);
      if (!mayRetry || !PASSING_STATUSES.includes(response.statusCode ?? 0)) return response;
      discard(response);
    } catch (cause) {
      stop?.throwIfAborted();
      const isPassing = PASSING_CODES.includes(errorCodeOf(cause) ?? '');
      if (!mayRetry || !isPassing) throw remoteError('read', request.name, reasonOf(cause), { cause });
    }
    await sleep(PAUSES_MS[tries], undefined, { signal: stop });
  }
}

function send(url: URL, { headers, signal }: Request, stop: AbortSignal | undefined): Promise<IncomingMessage> {
  const { httpAgent, httpsAgent } = agentsOf(signal);
  const [start, agent] = url.protocol === 'https:' ? [getHttps, httpsAgent] : [getHttp, httpAgent];
  return new Promise((resolve, reject) => {
    // Ranges count the bytes that are sent, so those should be the file's own.
    const outgoing = start(url, {
      agent,
      headers: { 'user-agent': 'pigpipe', 'accept-encoding': 'identity', ...headers },
    });
    const timer = setTimeout(() => outgoing.destroy(new Error('the server does not answer')), SILENCE_MS);
    const stopListening = onAbort(stop, () => outgoing.destroy());
    const settle = (): void => {
      clearTimeout(timer);
      stopListening();
    };
    outgoing.on('response', settle).on('response', resolve).on('error', settle).on('error', reject);
  });
}
