import { Readable } from 'node:stream';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { isStdin } from '../io/release-stream.ts';
import { isSliceable, type Sliceable, SliceInput } from '../io/slice-input.ts';
import { type ByteStream, StreamInput } from '../io/stream-input.ts';
import type { FormatOptions } from '../plan/formats/built-in-formats.ts';
import { withOptions } from '../plan/formats/format-options.ts';
import { referenceTo } from '../plan/formats/format-reference.ts';
import { live } from '../plan/live.ts';
import type { Location } from '../plan/logical-plan.ts';
import type { Source } from '../sources/source.ts';
import { checkOptions } from './arguments.ts';
import type { Columns } from './column-types.ts';
import { type DeclaredSchema, optionalFieldsOf, type SchemaOf } from './declared-types.ts';
import { Relation } from './relation.ts';
import { resolverOf, type SchemaResolver } from './schema-resolver.ts';

/** A source whose columns the compiler knows. */
export interface TypedSource<C extends Columns> extends Source {
  /** Only for the type checker. */
  readonly columns?: C;
}

export interface LoadOptions<C extends Columns = Columns> {
  /** A source, or a format's name. By default the format follows from the input's name and contents. */
  readonly using?: TypedSource<C> | string;
  /** For the format, whether it is named or detected: `{ delimiter: ';' }`. */
  readonly options?: FormatOptions;
  /** As after AS in Pig Latin: `'ts:long, url:chararray'`; or an object, such as `{ ts: 'long' }`. */
  readonly schema?: DeclaredSchema;
  /** Asked for the schema each time that the relation is planned. `schema` then renames and casts its answer. */
  readonly resolveSchema?: SchemaResolver;
}

/** Paths, directories or globs; a stream; or a buffer, a Blob or anything else with a length and a slice. */
export type LoadLocation = string | readonly string[] | ByteStream | Sliceable;

const streamInputs = new WeakMap<object, StreamInput>();

/** A relation over files or a stream. Gzip is recognised by its contents. */
export function load<const Declared extends DeclaredSchema>(
  location: LoadLocation,
  options: LoadOptions & { readonly schema: Declared },
): Relation<SchemaOf<Declared>>;
export function load<C extends Columns = Columns>(location: LoadLocation, options?: LoadOptions<C>): Relation<C>;
export function load(location: LoadLocation, options: LoadOptions = {}): unknown {
  return relationAt(locate(location), options);
}

/** A relation over the bytes that will be written to its `toTransform()`. */
export function input<const Declared extends DeclaredSchema>(
  options: LoadOptions & { readonly schema: Declared },
): Relation<SchemaOf<Declared>>;
export function input<C extends Columns = Columns>(options?: LoadOptions<C>): Relation<C>;
export function input(options: LoadOptions = {}): unknown {
  return relationAt({ kind: 'piped' }, options);
}

function relationAt(location: Location, given: LoadOptions): Relation {
  checkOptions('load', given, ['using', 'options', 'schema', 'resolveSchema']);
  const { using, options, schema } = given;
  return new Relation({
    kind: 'load',
    inputs: [],
    location,
    ...(using === undefined ? { options } : { using: withOptions(referenceTo(using), options, 'source') }),
    schema: optionalFieldsOf(schema),
    resolver: resolverOf(given.resolveSchema),
  });
}

function locate(location: LoadLocation): Location {
  if (typeof location === 'string') return { kind: 'paths', paths: [location] };
  if (Array.isArray(location)) return { kind: 'paths', paths: [...location] };
  if (isSliceable(location)) return live(new SliceInput('buffer', location));
  if (Symbol.asyncIterator in Object(location)) return live(inputOf(location as ByteStream));
  throw new PigpipeError('INVALID_ARGUMENT', 'load takes a path, a list of paths, a stream, or a buffer.');
}

/** Every load of a Node stream shares one input, so that what describing one has looked at is not lost to the next. */
function inputOf(stream: ByteStream): StreamInput {
  const input = streamInputs.get(stream) ?? StreamInput.of(stream, isStdin(stream) ? 'stdin' : 'stream');
  if (stream instanceof Readable) streamInputs.set(stream, input);
  return input;
}
