import type { S3 } from '@aws-sdk/client-s3';
import { ask, clientOf, statusOf } from './s3-client.ts';
import { parseS3, type S3Place } from './urls.ts';

/** An object, or what stands for a directory: the start of some keys, up to a slash. */
export interface Entry {
  readonly key: string;
  readonly object?: { readonly size: number; readonly version?: string; readonly modifiedAt?: number };
}

/** Looks at the keys of the bucket that a URL names, on behalf of that URL. */
export class Bucket {
  readonly client: S3;
  readonly place: S3Place;
  readonly #url: string;
  readonly #action: 'read' | 'write';
  readonly #stop: AbortSignal | undefined;

  private constructor(client: S3, url: string, action: 'read' | 'write', stop: AbortSignal | undefined) {
    this.client = client;
    this.place = parseS3(url);
    this.#url = url;
    this.#action = action;
    this.#stop = stop;
  }

  /** Connections end with `signal`, and requests with `stop`. */
  static async open(url: string, action: 'read' | 'write', signal?: AbortSignal, stop = signal): Promise<Bucket> {
    // First, so that no message has a URL with keys in it.
    parseS3(url);
    return new Bucket(await clientOf(signal, url), url, action, stop);
  }

  /** This needs the right either to read the object or to list it. With neither, there seems to be none. */
  async find(key: string): Promise<Entry | undefined> {
    if (key === '' || key.endsWith('/')) return undefined;
    try {
      const found = await ask(this.#action, this.#url, this.#stop, (options) =>
        this.client.headObject({ Bucket: this.place.bucket, Key: key }, options),
      );
      return entryOf(key, found.ContentLength, found.ETag, found.LastModified);
    } catch (error) {
      if (statusOf(error) === 404) return undefined;
      unlessForbidden(error);
    }
    const first = await this.list(key, { pageSize: 1 }).next().catch(unlessForbidden);
    return first?.value?.key === key ? first.value : undefined;
  }

  /** The keys that start so, a page at a time. With `isShallow`, a directory stands for those in it. */
  async *list(prefix: string, { isShallow = false, pageSize = 1000 } = {}): AsyncGenerator<Entry> {
    const request = { Bucket: this.place.bucket, Prefix: prefix, Delimiter: isShallow ? '/' : undefined };
    let token: string | undefined;
    do {
      const page = await ask(this.#action, this.#url, this.#stop, (options) =>
        this.client.listObjectsV2({ ...request, MaxKeys: pageSize, ContinuationToken: token }, options),
      );
      for (const { Key = '', Size, ETag, LastModified } of page.Contents ?? [])
        yield entryOf(Key, Size, ETag, LastModified);
      for (const { Prefix = '' } of page.CommonPrefixes ?? []) yield { key: Prefix };
      token = page.NextContinuationToken;
    } while (token);
  }

  async hasKeysIn(directory: string): Promise<boolean> {
    return !(await this.list(directory, { pageSize: 1 }).next()).done;
  }
}

/** The start of the keys in the directory that a key names. */
export function asDirectory(key: string): string {
  return key === '' ? '' : key.replace(/\/?$/, '/');
}

function unlessForbidden(error: unknown): undefined {
  if (statusOf(error) !== 403) throw error;
}

function entryOf(key: string, size = 0, version?: string, modified?: Date): Entry {
  return { key, object: { size, version, modifiedAt: modified?.getTime() } };
}
