import { didYouMean } from '../../errors/did-you-mean.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { EncodingOptions } from '../../io/encoding.ts';
import type { Sink } from '../../sinks/sink.ts';
import type { PartitionOptions } from '../../sources/dataset/partitions.ts';
import { isLogPattern } from '../../sources/logs/pattern-log.ts';
import type { Source } from '../../sources/source.ts';
import { type TagOptions, tagged } from '../../sources/tagged.ts';
import { decoding } from '../../sources/text/decoding.ts';
import { type Live, live, targetOf } from '../live.ts';
import { formatTable } from './format-table.ts';
import { type ModuleFormat, makeFormat, withTravellingConverter } from './module-format.ts';

/** A built-in format with plain options, which any thread can make for itself. */
export interface NamedFormat {
  readonly kind: 'named';
  readonly name: string;
  readonly options: object;
  /** What the format found in its inputs when the job was planned. Its keys that are options are shown to users. */
  readonly detected?: object;
}

/** A user's source or sink. With `madeBy` it can travel, since another thread can make one like it. */
export interface UserFormat<Format> extends Live<Format> {
  readonly madeBy?: ModuleFormat;
  /** Only those that every source takes. */
  readonly options?: object;
}

export type FormatReference<Format> = NamedFormat | UserFormat<Format>;

// By identity, so that a user's altered copy of a built-in format is not taken for the original.
const recipes = new WeakMap<object, NamedFormat>();
const facts = new WeakMap<object, Omit<UserFormat<unknown>, 'kind' | 'target'>>();

export function named(name: string, options: object = {}): NamedFormat {
  return { kind: 'named', name, options };
}

export function withRecipe<Format extends object>(format: Format, recipe: NamedFormat): Format {
  recipes.set(format, recipe);
  return Object.freeze(format);
}

export function withModule<Format extends object>(format: Format, madeBy: ModuleFormat): Format {
  facts.set(format, { ...facts.get(format), madeBy });
  return withTravellingConverter(format, madeBy);
}

/** For a built-in format that cannot travel, and so is no longer known by its name. */
export function withPartitions<Format extends object>(format: Format, recipe: NamedFormat): Format {
  const { partitions = isPigsOwn(recipe) ? false : undefined }: PartitionOptions = recipe.options;
  facts.set(format, { options: { partitions } });
  return format;
}

export function canTravel(reference: FormatReference<unknown>): boolean {
  return reference.kind === 'named' || reference.madeBy !== undefined;
}

export function referenceTo<Format extends object>(format: Format | string): FormatReference<Format> {
  if (typeof format !== 'string') return recipes.get(format) ?? live(format, facts.get(format));
  return isLogPattern(format) ? named('log', { format }) : named(format);
}

export function sourceOf(reference: FormatReference<Source>): Source {
  const source =
    reference.kind === 'live' ? requireMethod(formatOf(reference), 'read', 'source') : builtInSource(reference);
  const { tag }: TagOptions = reference.options ?? {};
  return tag === undefined ? source : tagged(source, tag);
}

/** A copy of a reference, as another thread gets, has no object behind it. */
function formatOf<Format>(reference: UserFormat<Format>): Format {
  return targetOf(reference) ?? (makeFormat(reference.madeBy as ModuleFormat) as Format);
}

/** Whether it stands for one of Pig's loaders, which know nothing of partitions. */
export function isPigsOwn(reference: FormatReference<Source>): boolean {
  if (reference.kind === 'live') return false;
  return ['pig', 'lines', 'bin'].includes(reference.name) || formatTable.get(reference.name)?.isForScripts === true;
}

function builtInSource(reference: NamedFormat): Source {
  const { name, options, detected } = reference;
  const plain = formatTable.get(name)?.source?.(options, detected) ?? refuse(name, 'source');
  return isDecoded(reference) ? decoding(plain, (options as EncodingOptions).encoding) : plain;
}

export function isDecoded({ name, options }: NamedFormat): boolean {
  const { decodes } = formatTable.get(name) ?? {};
  return decodes === 'always' || (decodes === 'on request' && (options as EncodingOptions).encoding !== undefined);
}

export function sinkOf(reference: FormatReference<Sink>): Sink {
  if (reference.kind === 'live') return requireMethod(formatOf(reference), 'encode', 'sink');
  return formatTable.get(reference.name)?.sink?.(reference.options) ?? refuse(reference.name, 'sink');
}

/** Whether a format's own options say to replace an output, as PigStorage's `-overwrite` does. */
export function overwrites(reference: FormatReference<Sink>): boolean {
  return reference.kind === 'named' && (reference.options as { overwrite?: boolean }).overwrite === true;
}

/** Whether a format can be written unasked to a stream. */
export function isWritable({ name }: NamedFormat, stream: object): boolean {
  const entry = formatTable.get(name);
  return entry?.sink !== undefined && !(entry.isBinary && 'isTTY' in stream && stream.isTTY);
}

function requireMethod<Format>(format: Format, method: keyof Format & string, role: string): Format {
  if (typeof format[method] === 'function') return format;
  throw new PigpipeError('INVALID_ARGUMENT', `this format is not a ${role}: it has no ${method} method.`);
}

function refuse(name: string, role: 'source' | 'sink'): never {
  const names = [...formatTable].flatMap(([candidate, entry]) => (entry[role] && !entry.isForScripts ? candidate : []));
  if (!formatTable.has(name))
    throw new PigpipeError('INVALID_ARGUMENT', `no format ${quote(name)}.${didYouMean(name, names)}`);
  if (formatTable.get(name)?.isForScripts) {
    const [is, isNot] = role === 'source' ? ['storer', 'load'] : ['loader', 'store'];
    throw new PigpipeError('UNSUPPORTED', `${name} is a ${is}, and cannot ${isNot}.`);
  }
  const verb = role === 'source' ? 'read' : 'write';
  throw new PigpipeError('UNSUPPORTED', `pigpipe cannot ${verb} ${name}. It can ${verb} ${names.join(', ')}.`);
}
