// Hive's `key=value` directories.
import { resolve, sep } from 'node:path';
import { splitList } from './locations.ts';

const NULL = '__HIVE_DEFAULT_PARTITION__';
/** What older versions of DuckDB write and read in its place. */
export const OTHER_NULL = 'NULL';
/** All but letters, digits and `-._~`; and a last dot, which Windows drops. */
const UNSAFE = /[^\p{L}\p{N}\p{M}._~-]|\.$/gu;

/** One visible name within a directory. Different values get different names. */
export function partitionName(key: string, value: Buffer | null): string {
  const shownKey = escaped(Buffer.from(key)).replace(/^[._]/, escapeAll);
  if (value === null) return `${shownKey}=${NULL}`;
  const text = escaped(value);
  const looksNull = text === NULL || text.toUpperCase() === OTHER_NULL;
  return `${shownKey}=${looksNull ? text.replace(/^./, escapeAll) : text}`;
}

/** The keys and values in the directories that lead from `root` to a file. Of a key that comes twice, the deeper. */
export function partitionsOf(path: string, root: readonly string[]): Map<string, Buffer | null> {
  const partitions = new Map<string, Buffer | null>();
  for (const name of resolve(path).split(sep).slice(root.length, -1)) {
    const equals = name.indexOf('=');
    if (equals < 1) continue;
    const value = name.slice(equals + 1);
    partitions.set(String(unescaped(name.slice(0, equals))), value === NULL ? null : unescaped(value));
  }
  return partitions;
}

/** The names on the way to the deepest directory that holds all of the locations, as far as they have no wildcard. */
export function commonRoot(locations: readonly string[], files: readonly string[]): string[] {
  const patterns = locations.flatMap(splitList);
  const [first = [], ...others] = [...files, ...patterns].map((path) => resolve(path).split(sep));
  // A name with a wildcard is no file's, unless it is meant literally, so the files need no more than comparing.
  const depth = first.findIndex((name, level) => others.some((names) => names[level] !== name));
  return depth < 0 ? first : first.slice(0, depth);
}

function escaped(bytes: Buffer): string {
  const text = bytes.toString();
  return bytes.equals(Buffer.from(text)) ? text.replace(UNSAFE, escapeAll) : escapeAll(bytes);
}

function escapeAll(text: string | Buffer): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

/** A percent sign that starts no escape stands for itself. */
function unescaped(text: string): Buffer {
  const pieces = text.split(/%([\da-f]{2})/i);
  return Buffer.concat(pieces.map((piece, index) => Buffer.from(piece, index % 2 === 0 ? 'utf8' : 'hex')));
}
