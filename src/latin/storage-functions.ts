import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import { formatOfName } from '../plan/formats/detect-format.ts';
import { type NamedFormat, named } from '../plan/formats/format-reference.ts';
import { BUILT_IN_STORAGE } from './storage/built-in.ts';
import { PIGGYBANK_STORAGE } from './storage/piggybank.ts';
import type { Refuse, StorageFunction } from './storage/storage-function.ts';
import type { FormatCall } from './syntax.ts';

/** What may follow USING, by the name of its class. */
const STORAGE_FUNCTIONS = new Map<string, StorageFunction>(
  Object.entries({ ...BUILT_IN_STORAGE, ...PIGGYBANK_STORAGE }),
);

const PACKAGE = /^(org\.apache\.)?(pig\.(builtin|piggybank\.storage(\.apachelog)?)|parquet\.pig)\./;
const NEVER_PIG_STORAGE = ['parquet', 'arrow', 'arrows'];

export function isStorageFunction(name: string): boolean {
  return STORAGE_FUNCTIONS.has(name.replace(PACKAGE, ''));
}

/** Without USING, a path is PigStorage, as in Pig, unless it is named as Parquet or Arrow. */
export function formatInScript(path: string, call: FormatCall | undefined): NamedFormat {
  if (!call) {
    const byName = formatOfName(path);
    return byName && NEVER_PIG_STORAGE.includes(byName.name) ? byName : named('pig');
  }
  const { values, at } = call;
  const name = call.name.replace(PACKAGE, '');
  const storage = STORAGE_FUNCTIONS.get(name);
  if (!storage) {
    const advice =
      didYouMean(name, [...STORAGE_FUNCTIONS.keys()]) ||
      " Write it as a source or a sink in JavaScript, and REGISTER './formats.js'.";
    throw new PigpipeError('BAD_NAME', `no loader or storer ${quote(name)}.${advice}`, { at });
  }
  const refuse: Refuse = (message) => {
    throw new PigpipeError('UNSUPPORTED', message, { at });
  };
  const { fewestArguments = 0, mostArguments } = storage;
  if (values.length > mostArguments) refuse(`too many arguments: ${name} takes ${mostArguments}.`);
  if (values.length < fewestArguments) refuse(`too few arguments: ${name} needs ${fewestArguments}.`);
  const format = storage.format(values, refuse);
  // The name settles which of its two formats ArrowStorer writes.
  return format.name === 'arrow' && formatOfName(path)?.name === 'arrows' ? { ...format, name: 'arrows' } : format;
}

/** The reverse of `formatInScript`. Undefined for a format, or an option, that no script can name. */
export function callOfFormat(format: NamedFormat): { name: string; values: string[] } | undefined {
  for (const [name, storage] of STORAGE_FUNCTIONS) {
    const values = storage.argumentsOf(format);
    if (values) return { name: storage.javaPackage ? `${storage.javaPackage}.${name}` : name, values };
  }
  return undefined;
}
