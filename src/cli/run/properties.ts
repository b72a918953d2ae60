import { existsSync } from 'node:fs';
import { refuseUsage } from '../exit-codes.ts';
import type { Invocation } from '../reporter.ts';
import { readArgument } from './read-argument.ts';
import type { ScriptFlags } from './script-flags.ts';

const DEFAULT_FILE = 'pig.properties';
const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

export const PROPERTIES_HELP = `A script's properties come from SET, then -P, then -D, then ./${DEFAULT_FILE}.

  pigpipe.memory           as --memory
  pigpipe.temp.dir         as --temp-dir
  pigpipe.threads          as --threads
  default_parallel         on Spark, the number of partitions where a statement has no PARALLEL
  spark.*                  as --conf, but not from SET
  pig.import.search.path   where else IMPORT looks, with commas between the directories
  udf.import.list          the packages in which to look for a function, with colons between them
  pig.datetime.default.tz  the time zone of datetimes that name none (default: the process's)
  output.compression.enabled, output.compression.codec
                           true, and Hadoop's GzipCodec or BZip2Codec, compress PigStorage's part files

A flag beats its property. Any other property, such as Hadoop's, does nothing, but functions can read it.
`;

export async function propertiesOf(
  { D = [], propertyFile = [] }: ScriptFlags,
  invocation: Invocation,
): Promise<Record<string, string>> {
  const read = async (path: string): Promise<[string, string][]> =>
    parseProperties(await readArgument(path, 'the properties', invocation));
  const defaults = existsSync(DEFAULT_FILE) ? await read(DEFAULT_FILE) : [];
  const fromFiles = await Promise.all(propertyFile.map(read));
  return Object.fromEntries([...defaults, ...D.map(parseDefinition), ...fromFiles.flat()]);
}

function parseDefinition(definition: string): [string, string] {
  const [, name, value = ''] = /^([^=]+)(?:=(.*))?$/s.exec(definition) ?? [];
  return name === undefined ? refuseUsage('-D takes name=value.') : [name, value];
}

/** Java's format: `=`, `:` or a space follows the name, and a line that ends in a backslash goes on. */
function parseProperties(text: string): [string, string][] {
  const entries =
    /^[ \t\f]*(?:[#!].*|((?:\\\r\n|\\[\s\S]|[^\s\\=:])+)[ \t\f]*[=:]?[ \t\f]*((?:\\\r\n|\\[\s\S]|[^\\\r\n])*))/gm;
  return [...text.replace(/^\ufeff/, '').matchAll(entries)]
    .filter(([, name]) => name !== undefined)
    .map(([, name, value]) => [withoutEscapes(name), withoutEscapes(value)]);
}

function withoutEscapes(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(?:\r\n|[\r\n])[ \t\f]*|(.))/g, (_, code?: string, character = '') =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[character] ?? character),
  );
}
