import type { Limits } from '../../errors/limits.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { MAGIC_BYTES } from '../compression.ts';
import { SNIFFED_BYTES } from '../encoding.ts';
import { FileInput } from '../file-input.ts';
import { HEAD_BYTES } from '../input.ts';
import { readStart } from '../read-range.ts';
import { collect, mapConcurrently } from '../waiting.ts';
import { asDirectory, Bucket, type Entry } from './bucket.ts';
import { type RemoteFile, RemoteReader } from './remote-reader.ts';
import { globMatches, isData, WILDCARD } from './s3-glob.ts';

/** The starts of the objects are fetched many at a time and kept, so that a small one takes a single request. */
const MOST_KEPT_BYTES = 32 * 1024 * 1024;

/** The objects that a key, a directory or a glob names, in the order of files on a disk. */
export async function s3Inputs(url: string, limits: Limits, signal: AbortSignal | undefined): Promise<FileInput[]> {
  const bucket = await Bucket.open(url, 'read', signal);
  const entries = (await mapConcurrently(await matchesIn(bucket), (match) => objectsIn(bucket, match))).flat();
  const share = Math.max(MAGIC_BYTES, Math.min(HEAD_BYTES, Math.floor(MOST_KEPT_BYTES / entries.length)));
  return mapConcurrently(entries, async (entry) => {
    const file = fileOf(bucket, entry);
    const length = file.storedBytes <= share ? file.storedBytes : Math.min(share, SNIFFED_BYTES);
    return FileInput.inspect({ ...file, limits }, signal, await startOf(file, length, signal));
  });
}

/**
 * The first object of this name in a directory that the URL names, or beside an object that it names. It looks only
 * where some of the files came from, so a plan that is only printed asks no server.
 */
export async function readSideObject(
  url: string,
  name: string,
  files: readonly FileInput[],
): Promise<{ file: string; text: string } | undefined> {
  const [literal] = url.split(WILDCARD, 1);
  const { limits, signal } = files.find(({ name }) => name.startsWith(literal)) ?? {};
  if (!limits) return undefined;
  const bucket = await Bucket.open(url, 'read', signal);
  const keys = new Set((await matchesIn(bucket)).map(({ key }) => key.replace(/[^/]*$/, name)));
  const entry = (await mapConcurrently([...keys], (key) => bucket.find(key))).find(Boolean);
  if (!entry) return undefined;
  const file = fileOf(bucket, entry);
  const bytes = await startOf(file, Math.min(file.storedBytes, limits.recordBytes), signal);
  return { file: file.name, text: Buffer.from(bytes).toString() };
}

async function matchesIn(bucket: Bucket): Promise<Entry[]> {
  const { root, key } = bucket.place;
  const object = await bucket.find(key);
  if (object) return [object];
  if ((await bucket.hasKeysIn(asDirectory(key))) || key === '') return [{ key: asDirectory(key) }];
  const matches = WILDCARD.test(key) ? await globMatches(bucket, key) : [];
  if (matches.length === 0) throw new PigpipeError('INPUT_NOT_FOUND', `no object matches ${quote(root + key)}.`);
  return inOrder(matches);
}

async function objectsIn(bucket: Bucket, match: Entry): Promise<Entry[]> {
  if (match.object) return [match];
  const entries = await collect(bucket.list(match.key));
  return inOrder(entries.filter(({ key }) => isData(key.slice(match.key.length))));
}

/** By name within each directory, whereas S3 puts `a.b/` before `a/`. */
function inOrder(entries: readonly Entry[]): Entry[] {
  const keyed = entries.map((entry) => ({ entry, order: entry.key.replaceAll('/', '\0') }));
  return keyed.sort((a, b) => (a.order < b.order ? -1 : 1)).map(({ entry }) => entry);
}

function fileOf({ place }: Bucket, { key, object }: Entry): RemoteFile {
  const { size = 0, ...remote } = object ?? {};
  return { path: place.root + key, name: place.root + key, storedBytes: size, remote };
}

function startOf(file: RemoteFile, end: number, signal: AbortSignal | undefined): Promise<Uint8Array> {
  return readStart(new RemoteReader(file, { start: 0, end, signal }), end);
}
