import type { Readable } from 'node:stream';
import { changedError, remoteError } from './remote-errors.ts';
import type { RangeRequest, RemoteFile } from './remote-reader.ts';
import { ask, clientOf, statusOf } from './s3-client.ts';
import { parseS3 } from './urls.ts';

/** A body that starts at `start`, in the version that was listed. */
export async function fetchRange(file: RemoteFile, { start, end, signal, stop }: RangeRequest): Promise<Readable> {
  const { path, name, remote } = file;
  const { bucket, key } = parseS3(path);
  const client = await clientOf(signal, name);
  const request = { Bucket: bucket, Key: key, Range: `bytes=${start}-${end - 1}`, IfMatch: remote?.version };
  const { Body, ContentRange } = await ask('read', name, stop, (options) => client.getObject(request, options)).catch(
    (error) => Promise.reject([404, 412, 416].includes(statusOf(error) ?? 0) ? changedError(name) : error),
  );
  const body = Body as Readable;
  if (start === 0 || ContentRange?.startsWith(`bytes ${start}-`)) return body;
  body.destroy();
  throw remoteError('read', name, `the server did not give the range from byte ${start}`);
}
