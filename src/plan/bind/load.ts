import { DEFAULT_LIMITS, type Limits, limitExceeded } from '../../errors/limits.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { rememberConverter } from '../../formats/text/converter-lineage.ts';
import type { Input } from '../../io/input.ts';
import { listInputs } from '../../io/list-inputs.ts';
import { shownList } from '../../io/locations.ts';
import { SliceInput } from '../../io/slice-input.ts';
import { StreamInput } from '../../io/stream-input.ts';
import { onAbort, unlessAborted } from '../../io/waiting.ts';
import type { PigField } from '../../schema/pig-type.ts';
import { ifKnown, unknownSchema } from '../../schema/unknown-schema.ts';
import { tagField } from '../../sources/tagged.ts';
import { type BoundLoad, type BoundNode, schemaOf } from '../bound-plan.ts';
import { givenToEverySource } from '../formats/format-options.ts';
import { targetOf } from '../live.ts';
import type { LoadNode, Location } from '../logical-plan.ts';
import { byName, byPosition, picksByName } from './declared-columns.ts';
import { labelsOf } from './input.ts';
import { noteIfRowless, SCHEMALESS } from './no-rows.ts';
import { openSource } from './open-source.ts';

export interface BindContext {
  /** Stands for a location of the kind `piped`. */
  readonly piped?: StreamInput;
  /** Streams are let go when this aborts. */
  readonly signal?: AbortSignal;
  /** Connections close when this aborts. By default, with `signal`. */
  readonly connections?: AbortSignal;
  readonly limits?: Limits;
  readonly tempDir?: string;
  /** For Pig's DESCRIBE, which needs no file where the LOAD itself says what the schema is. Such a plan cannot run. */
  readonly mayLackInputs?: boolean;
  /** The same, for a check of names and types, and only where a resolver has the schema. */
  readonly trustsResolvers?: boolean;
  /** Takes the place of `bindLoad`, for a plan that is only printed. */
  readonly bindLoad?: (node: LoadNode) => Promise<BoundNode>;
}

export async function bindLoad(node: LoadNode, context: BindContext): Promise<BoundNode> {
  const { location, using } = node;
  if (location.kind !== 'paths') {
    const [given] = streamsAt(location, context);
    const inputs = given instanceof SliceInput ? [await given.inspected(context.limits)] : given ? [given] : [];
    return bindInputs(node, inputs, context);
  }
  let files: Input[];
  try {
    const access = { signal: context.connections ?? context.signal, allowed: location.allowed };
    files = await listInputs(location.paths, context.limits, context.signal, access);
  } catch (error) {
    if (!(error instanceof PigpipeError && error.code === 'INPUT_NOT_FOUND')) throw error;
    const isResolved =
      context.trustsResolvers && (await resolvedFieldsOf(node, location.paths.map(shownList).join(','), context));
    if (!context.mayLackInputs && !isResolved) throw error;
    const bound = await bindInputs(node, [], context).catch(() => Promise.reject(error));
    if (ifKnown(schemaOf(bound))?.fields.length || (using?.kind === 'named' && SCHEMALESS.includes(using.name)))
      return bound;
    throw error;
  }
  return bindInputs(node, files, context);
}

export async function bindInputs(node: LoadNode, inputs: readonly Input[], context: BindContext): Promise<BoundNode> {
  const paths = node.location.kind === 'paths' ? node.location.paths.map(shownList) : [];
  closeAtEnd(inputs, context);
  context.signal?.throwIfAborted();
  const { limits = DEFAULT_LIMITS } = context;
  for (const input of inputs) if (input instanceof StreamInput) input.limits = limits;

  const location = paths.length > 0 ? paths.join(',') : (inputs[0]?.name ?? '');
  const resolved = await resolvedFieldsOf(node, location, context);
  const declared = resolved ?? node.schema;
  if (node.location.kind === 'piped' && !context.piped && !node.using && !declared) {
    throw new PigpipeError(
      'INVALID_ARGUMENT',
      'input() needs a format or a schema to be described before it has bytes.',
    );
  }
  const { format, source, files, schema, dataset } = await openSource(node, inputs, declared, context);
  const recordSchema = rememberConverter(schema ?? unknownSchema(), source.converter);
  const found = ifKnown(recordSchema);
  if (found && found.fields.length > limits.columns) {
    const problem = `${quote(location)} has ${found.fields.length.toLocaleString('en')} columns`;
    throw limitExceeded(limits, 'columns', problem, { at: node.at });
  }
  const load: BoundLoad = {
    kind: 'load',
    inputs: [],
    location,
    files,
    format,
    source,
    scan: { recordSchema, dataset },
    ...labelsOf(node),
  };
  if (!found && !declared) {
    await noteIfRowless(node, load);
    return load;
  }
  const keys = dataset?.keys ?? [];
  if (!resolved && node.schema && picksByName(load, node.schema)) {
    return { ...byName(load, node.schema, keys, node.at), ...labelsOf(node) };
  }
  const named = resolved ? byName(load, resolved, keys, node.at) : load;
  return { ...(node.schema ? byPosition(named, node.schema, keys, node.at) : named), ...labelsOf(node) };
}

/** A catalogue knows nothing of a tag. */
async function resolvedFieldsOf(
  node: LoadNode,
  location: string,
  { signal }: BindContext,
): Promise<PigField[] | undefined> {
  if (!node.resolver) return undefined;
  const answer = targetOf(node.resolver)(location);
  const fields = await (signal ? unlessAborted(answer, signal) : answer);
  const { tag } = givenToEverySource(node);
  return fields && tag ? [tagField(tag), ...fields] : fields;
}

export function streamsAt(location: Location, { piped }: BindContext): Input[] {
  if (location.kind === 'live') return [targetOf(location)];
  return location.kind === 'piped' && piped ? [piped] : [];
}

export function closeAtEnd(inputs: readonly Input[], { signal }: BindContext): void {
  const streams = inputs.filter((input) => input instanceof StreamInput);
  onAbort(signal, () => Promise.all(streams.map((stream) => stream.close())));
}
