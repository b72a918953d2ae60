import type { CompletedPart, S3 } from '@aws-sdk/client-s3';
import { onAbort, scoped } from '../waiting.ts';
import type { Chunks } from '../write-chunks.ts';
import { Bucket } from './bucket.ts';
import type { PendingUpload } from './pending-upload.ts';
import { remoteError } from './remote-errors.ts';
import { ask } from './s3-client.ts';
import { parseS3 } from './urls.ts';

const PART_BYTES = 8 * 1024 * 1024;
/** S3 takes no more parts, so they grow by `PART_BYTES` with each thousand. */
const MOST_PARTS = 10_000;
const MOST_PARTS_UNDER_WAY = 4;
/** How long an abort waits for a request without which an upload would be left behind. */
const GRACE_MS = 3000;

/** For a process that only writes parts, and leaves the commit to another's `S3Draft`. */
export function uploadPending(url: string, chunks: Chunks, signal?: AbortSignal): Promise<PendingUpload> {
  return scoped(undefined, async (connections) => {
    const { client } = await Bucket.open(url, 'write', connections);
    return upload(client, url, chunks, signal);
  });
}

/** Holds a few parts at a time. If it fails, the upload is aborted. */
export async function upload(client: S3, url: string, chunks: Chunks, signal?: AbortSignal): Promise<PendingUpload> {
  signal?.throwIfAborted();
  const { bucket, key } = parseS3(url);
  const hasChecksums = (await client.config.requestChecksumCalculation()) === 'WHEN_SUPPORTED';
  const target = { Bucket: bucket, Key: key, ChecksumAlgorithm: hasChecksums ? ('CRC32' as const) : undefined };
  const { UploadId: id = '' } = await withGrace(signal, (stop) =>
    ask('write', url, stop, (options) => client.createMultipartUpload(target, options)),
  );

  async function send(Body: Buffer, PartNumber: number, stop: AbortSignal): Promise<CompletedPart> {
    if (PartNumber > MOST_PARTS)
      throw remoteError('write', url, 'it is too large for one object. Store it in partitions');
    const { ETag, ChecksumCRC32 } = await ask('write', url, stop, (options) =>
      client.uploadPart({ ...target, UploadId: id, PartNumber, Body }, options),
    );
    return { PartNumber, ETag, ChecksumCRC32: hasChecksums ? ChecksumCRC32 : undefined };
  }
  try {
    const parts = await scoped(signal, async (stop) => {
      const sent: Promise<CompletedPart>[] = [];
      for await (const part of partsOf(chunks)) {
        sent.push(send(part, sent.length + 1, stop));
        sent.at(-1)?.catch(() => {});
        await sent.at(-MOST_PARTS_UNDER_WAY);
      }
      return Promise.all(sent);
    });
    return { url, id, parts };
  } catch (error) {
    await abortUpload(client, { url, id }).catch(() => {});
    throw error;
  }
}

export async function abortUpload(client: S3, { url, id }: Omit<PendingUpload, 'parts'>): Promise<void> {
  const { bucket, key } = parseS3(url);
  await withGrace(AbortSignal.abort(), (stop) =>
    ask('write', url, stop, (options) =>
      client.abortMultipartUpload({ Bucket: bucket, Key: key, UploadId: id }, options),
    ),
  );
}

/** Gives `work` a signal that aborts a little later than this one. */
export async function withGrace<Result>(
  signal: AbortSignal | undefined,
  work: (stop: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const late = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const stopListening = onAbort(signal, (reason) => (timer = setTimeout(() => late.abort(reason), GRACE_MS)));
  try {
    return await work(late.signal);
  } finally {
    stopListening();
    clearTimeout(timer);
  }
}

/** At least one, which may be empty. */
async function* partsOf(chunks: Chunks): AsyncGenerator<Buffer> {
  let [part, filled, count] = [Buffer.alloc(0), 0, 0];
  for await (const chunk of chunks) {
    for (let done = 0; done < chunk.length; ) {
      const most = PART_BYTES * (1 + Math.floor(count / 1000));
      const piece = chunk.subarray(done, done + most - filled);
      // Most partitions are small, so the first part grows as it is filled.
      const needed = filled + piece.length;
      if (needed > part.length) part = Buffer.concat([part], count > 0 ? most : Math.min(most, 4 * needed));
      part.set(piece, filled);
      [done, filled] = [done + piece.length, needed];
      if (filled < most) continue;
      yield part;
      [part, filled, count] = [Buffer.alloc(0), 0, count + 1];
    }
  }
  if (filled > 0 || count === 0) yield part.subarray(0, filled);
}
