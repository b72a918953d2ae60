import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import type { Limits } from '../../errors/limits.ts';
import { FileInput } from '../file-input.ts';
import type { Input } from '../input.ts';
import { StreamInput } from '../stream-input.ts';
import { collect } from '../waiting.ts';
import type { Access } from './access.ts';
import { encodingsOf, wholeBody } from './http-body.ts';
import { discard, get, refusal } from './http-get.ts';
import { changedError, remoteError } from './remote-errors.ts';
import { arriving, type RangeRequest, type RemoteFile } from './remote-reader.ts';

const PROBE_BYTES = 4096;

/** A file if the server gives ranges of it, and otherwise a stream. It is asked by GET, as a signed URL is for one method. */
export async function httpInput(url: string, name: string, limits: Limits, access: Access): Promise<Input> {
  const probe = await get(url, { ...access, name, headers: rangeHeader(0, PROBE_BYTES) });
  const range = rangeOf(probe);
  if (range?.start === 0) {
    const modifiedAt = Date.parse(probe.headers['last-modified'] ?? '') || undefined;
    const remote = { version: versionOf(probe), modifiedAt, allowed: access.allowed };
    const known = Buffer.concat(await collect(arriving(probe, Math.min(range.end, PROBE_BYTES), access.signal)));
    return FileInput.inspect({ path: url, name, storedBytes: range.size, limits, remote }, access.signal, known);
  }
  // An empty file has no range, and that of an encoded one is of no use.
  const asksAgain = probe.statusCode === 206 || probe.statusCode === 416;
  if (asksAgain) discard(probe);
  const response = asksAgain ? await get(url, { ...access, name }) : probe;
  if (![200, 203, 204].includes(response.statusCode ?? 0)) throw refusal(name, response);
  return new StreamInput(name, (closed) => wholeBody(response, name, closed));
}

/** A body that starts at `start`, in the version that was listed. */
export async function fetchRange(file: RemoteFile, { start, end, signal, stop }: RangeRequest): Promise<Readable> {
  const { path, name, storedBytes, remote } = file;
  const response = await get(path, { name, headers: rangeHeader(start, end), allowed: remote?.allowed, signal, stop });
  const { statusCode: status = 0, headers } = response;
  if (![200, 206, 404, 410, 416].includes(status)) throw refusal(name, response);
  const isWhole = status === 200 && encodingsOf(response).length === 0;
  const range = isWhole ? { start: 0, size: Number(headers['content-length'] ?? storedBytes) } : rangeOf(response);
  const isSame =
    status < 300 && versionOf(response) === remote?.version && (range?.size ?? storedBytes) === storedBytes;
  if (isSame && range?.start === start) return response;
  discard(response);
  throw isSame ? remoteError('read', name, `the server did not give the range from byte ${start}`) : changedError(name);
}

function rangeHeader(start: number, end: number): { range: string } {
  return { range: `bytes=${start}-${end - 1}` };
}

function rangeOf(response: IncomingMessage): { start: number; end: number; size: number } | undefined {
  const match = /^bytes (\d+)-(\d+)\/(\d+)$/i.exec(response.headers['content-range'] ?? '');
  if (!match || response.statusCode !== 206 || encodingsOf(response).length > 0) return undefined;
  return { start: Number(match[1]), end: Number(match[2]) + 1, size: Number(match[3]) };
}

function versionOf({ headers }: IncomingMessage): string | undefined {
  return headers.etag ?? headers['last-modified'];
}
