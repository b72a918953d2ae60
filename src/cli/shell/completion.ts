import { readdir } from 'node:fs/promises';
import { describeColumns, fn, type ScriptSession } from '../../index.ts';
import { printable } from '../wording.ts';

const KEYWORDS = `ALL AND AS ASC ASSERT BY CASE COGROUP CROSS CUBE DEFINE DESC DESCRIBE DISTINCT DUMP ELSE END EXPLAIN
  FILTER FLATTEN FOREACH FULL GENERATE GROUP IF ILLUSTRATE IMPORT IN INTO IS JOIN LEFT LIMIT LOAD MATCHES NOT NULL ONSCHEMA
  OR ORDER OTHERWISE OUTER PARTITION RANK REGISTER RIGHT SAMPLE SET SPLIT STORE STREAM THEN THROUGH UNION USING WHEN`.split(
  /\s+/,
);
const FORMATS = `ArrowLoader ArrowStorer BinStorage Csv Json JsonLoader JsonStorage Log ParquetLoader ParquetStorer
  PigStorage TextLoader`.split(/\s+/);

const BEFORE_ALIAS =
  /\b(assert|cogroup|cross|cube|describe|distinct|dump|explain|filter|foreach|illustrate|join|limit|order|rank|sample|split|store|stream|union|=\s*group)\s+$/i;
const OPEN_STRING = /^(?:[^']|'(?:[^'\\]|\\.)*')*'([^']*)$/;
const LAST_WORD = /(?:(?<=^(?:[^"]|"[^"]*")*)"[^"]*|[\p{L}\w]+(?:::[\p{L}\w]*)*|)$/u;

/** What may stand at the end of a statement that is being typed, and the part of it that is there. */
export async function complete(typed: string, session: ScriptSession): Promise<[string[], string]> {
  const [, path] = OPEN_STRING.exec(typed) ?? [];
  if (path !== undefined) return completePath(path);
  const [start] = LAST_WORD.exec(typed) ?? [''];
  const before = typed.slice(0, typed.length - start.length);
  const candidates = await candidatesAfter(before, start, session);
  return [[...new Set(candidates)].filter((word) => word.startsWith(start) && word === printable(word)), start];
}

async function candidatesAfter(before: string, start: string, session: ScriptSession): Promise<readonly string[]> {
  if (/\busing\s+$/i.test(before)) return [...FORMATS, ...session.functions];
  // Within braces, the same operators take a field.
  if (BEFORE_ALIAS.test(before) && !before.includes('{')) return session.aliases;
  const [, owner] = /(\w+)\.$/.exec(before) ?? [];
  if (owner && session.aliases.includes(owner)) return fieldsOf(owner, session);
  const named = session.aliases.filter((alias) => before.split(/\W+/).includes(alias));
  const fields = (await Promise.all(named.map((alias) => fieldsOf(alias, session)))).flat();
  if (start === '' && fields.length > 0) return fields;
  const keywords = /^[a-z]/.test(start) ? KEYWORDS.map((word) => word.toLowerCase()) : KEYWORDS;
  const functions = start === '' ? [] : [...Object.keys(fn), ...session.functions];
  return [...fields, ...session.aliases, ...functions, ...keywords];
}

/** A field of a join answers to the end of its name too. */
async function fieldsOf(alias: string, session: ScriptSession): Promise<string[]> {
  const schema = await session
    .relation(alias)
    .describe()
    .catch(() => undefined);
  return (schema ? describeColumns(schema) : []).flatMap(({ spelling }) => [spelling, spelling.replace(/^\w.*::/, '')]);
}

async function completePath(path: string): Promise<[string[], string]> {
  const start = path.slice(path.lastIndexOf('/') + 1);
  const directory = path.slice(0, path.length - start.length) || '.';
  const entries = await readdir(directory, { withFileTypes: true }).catch(() => []);
  const names = entries.map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name));
  const isOffered = (name: string): boolean => name === printable(name) && (start !== '' || !name.startsWith('.'));
  return [names.filter((name) => name.startsWith(start) && isOffered(name)), start];
}
