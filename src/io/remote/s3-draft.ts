// S3 has no rename. An output is uploaded to its own keys, where it stays unseen until its uploads are completed.
import { setMaxListeners } from 'node:events';
import { alreadyExists, ofOtherKind, willNotReplace } from '../output-exists.ts';
import { collect, mapConcurrently } from '../waiting.ts';
import type { Chunks } from '../write-chunks.ts';
import { asDirectory, Bucket } from './bucket.ts';
import type { PendingUpload } from './pending-upload.ts';
import { ask, statusOf } from './s3-client.ts';
import { deleteKeys, uploadsIn } from './s3-remove.ts';
import { abortUpload, upload, withGrace } from './s3-upload.ts';
import { parseS3 } from './urls.ts';

interface S3Target {
  readonly path: string;
  readonly overwrite: boolean;
  readonly isDirectory: boolean;
}

export class S3Draft {
  readonly #target: S3Target;
  readonly #bucket: Bucket;
  readonly #signal: AbortSignal | undefined;
  /** The draft's own, since it cleans up after the run has been aborted. */
  readonly #connections: AbortController;
  readonly #pending = new Set<PendingUpload>();

  private constructor(target: S3Target, bucket: Bucket, connections: AbortController, signal?: AbortSignal) {
    this.#target = target;
    this.#bucket = bucket;
    this.#connections = connections;
    this.#signal = signal;
  }

  /** Refuses a target that may not be replaced. */
  static async create(target: S3Target, signal?: AbortSignal): Promise<S3Draft> {
    const connections = new AbortController();
    setMaxListeners(0, connections.signal);
    try {
      await requireReplaceable(await Bucket.open(target.path, 'write', connections.signal, signal), target);
      return new S3Draft(target, await Bucket.open(target.path, 'write', connections.signal), connections, signal);
    } catch (error) {
      connections.abort();
      throw error;
    }
  }

  /** `name` is a path within the directory. It is ignored if the target is one object. */
  async write(name: string, chunks: Chunks): Promise<void> {
    const { client, place } = this.#bucket;
    const url = this.#target.isDirectory ? place.root + asDirectory(place.key) + name : this.#target.path;
    this.add(await upload(client, url, chunks, this.#signal));
  }

  add(pending: PendingUpload): void {
    this.#pending.add(pending);
  }

  /** Once this has begun, an abort comes too late. */
  async commit(): Promise<void> {
    this.#signal?.throwIfAborted();
    const { path, overwrite, isDirectory } = this.#target;
    if (!isDirectory) return this.#complete();
    const { client, place } = this.#bucket;
    const mark = `${asDirectory(place.key)}_SUCCESS`;
    const old = (await collect(this.#bucket.list(asDirectory(place.key)))).map(({ key }) => key);
    if (old.length > 0 && !overwrite) throw alreadyExists(path);
    if (old.includes(mark)) await deleteKeys(this.#bucket, [mark]);

    const uploads = [...this.#pending];
    const written = new Set([mark, ...uploads.map(keyOf)]);
    try {
      await this.#complete();
      await deleteKeys(
        this.#bucket,
        old.filter((key) => !written.has(key)),
      );
      const request = { Bucket: place.bucket, Key: mark, Body: new Uint8Array() };
      await ask('write', path, undefined, () => client.putObject(request));
    } catch (error) {
      const completed = uploads.filter((each) => !this.#pending.has(each));
      if (old.length === 0) await deleteKeys(this.#bucket, completed.map(keyOf)).catch(() => {});
      throw error;
    }
  }

  /** Aborts what has not been committed; with `sweeps`, any upload within the directory. Never fails. */
  async remove({ sweeps = false } = {}): Promise<void> {
    const { client } = this.#bucket;
    const found = sweeps ? withGrace(this.#signal, (stop) => uploadsIn(this.#bucket, stop)) : undefined;
    const uploads = (await found?.catch(() => undefined)) ?? [];
    await mapConcurrently([...this.#pending, ...uploads], (pending) =>
      // A server that refuses one may take the next. One that does not answer is not asked again.
      abortUpload(client, pending).catch((error) => statusOf(error) ?? Promise.reject(error)),
    ).catch(() => {});
    this.#connections.abort();
  }

  async #complete(): Promise<void> {
    const { client, place } = this.#bucket;
    const IfNoneMatch = this.#target.overwrite ? undefined : '*';
    await mapConcurrently([...this.#pending], async (pending) => {
      const { url, id: UploadId, parts: Parts } = pending;
      const request = { Bucket: place.bucket, Key: keyOf(pending), UploadId, MultipartUpload: { Parts }, IfNoneMatch };
      await ask('write', url, undefined, () => client.completeMultipartUpload(request)).catch((error) => {
        throw statusOf(error) === 412 ? alreadyExists(this.#target.path) : error;
      });
      this.#pending.delete(pending);
    });
  }
}

const keyOf = ({ url }: PendingUpload): string => parseS3(url).key;

async function requireReplaceable(bucket: Bucket, { path, overwrite, isDirectory }: S3Target): Promise<void> {
  const { key } = bucket.place;
  const hasDirectory = await bucket.hasKeysIn(asDirectory(key));
  const hasObject = (await bucket.find(key.replace(/\/$/, ''))) !== undefined;
  if (isDirectory ? hasObject : hasDirectory) throw ofOtherKind(path, !isDirectory);
  if (hasDirectory && key === '') throw willNotReplace(path, 'it is a whole bucket');
  if ((hasObject || hasDirectory) && !overwrite) throw alreadyExists(path);
}
