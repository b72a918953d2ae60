import type { ListMultipartUploadsRequest } from '@aws-sdk/client-s3';
import { asDirectory, type Bucket } from './bucket.ts';
import type { PendingUpload } from './pending-upload.ts';
import { remoteError } from './remote-errors.ts';
import { ask } from './s3-client.ts';

const MOST_KEYS_A_REQUEST = 1000;

export async function deleteKeys({ client, place }: Bucket, keys: readonly string[]): Promise<void> {
  for (let start = 0; start < keys.length; start += MOST_KEYS_A_REQUEST) {
    const Objects = keys.slice(start, start + MOST_KEYS_A_REQUEST).map((Key) => ({ Key }));
    const { Errors: [failure] = [] } = await ask('write', place.root + place.key, undefined, () =>
      client.deleteObjects({ Bucket: place.bucket, Delete: { Objects, Quiet: true } }),
    );
    if (failure) throw remoteError('write', place.root + failure.Key, `S3 will not delete it: ${failure.Message}`);
  }
}

/** The uploads that anyone has begun within the directory, and not ended. */
export async function uploadsIn({ client, place }: Bucket, stop: AbortSignal): Promise<Omit<PendingUpload, 'parts'>[]> {
  const uploads: Omit<PendingUpload, 'parts'>[] = [];
  for (let markers: object | undefined = {}; markers; ) {
    const request: ListMultipartUploadsRequest = { Bucket: place.bucket, Prefix: asDirectory(place.key), ...markers };
    const page = await ask('write', place.root + place.key, stop, (options) =>
      client.listMultipartUploads(request, options),
    );
    for (const { Key, UploadId = '' } of page.Uploads ?? []) uploads.push({ url: place.root + Key, id: UploadId });
    markers = page.IsTruncated ? { KeyMarker: page.NextKeyMarker, UploadIdMarker: page.NextUploadIdMarker } : undefined;
  }
  return uploads;
}
