import type { Schema } from 'apache-arrow';
import { DEFAULT_LIMITS, type Limits, limitExceeded } from '../../errors/limits.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import { rememberConverter } from '../../formats/text/converter-lineage.ts';
import type { Input } from '../../io/input.ts';
import { listInputs } from '../../io/list-inputs.ts';
import { SliceInput } from '../../io/slice-input.ts';
import { withRandomAccess } from '../../io/spool.ts';
import { StreamInput } from '../../io/stream-input.ts';
import { onAbort } from '../../io/waiting.ts';
import { toArrowSchema, toPigFields } from '../../schema/declared-fields.ts';
import { printSchema } from '../../schema/schema-text.ts';
import { ifKnown, unknownSchema } from '../../schema/unknown-schema.ts';
import { ObjectInput } from '../../sources/objects/object-input.ts';
import { objectSource } from '../../sources/objects/object-source.ts';
import { type BoundLoad, type BoundNode, schemaOf } from '../bound-plan.ts';
import { chooseFormat } from '../formats/choose-format.ts';
import { sourceOf } from '../formats/format-reference.ts';
import { live, targetOf } from '../live.ts';
import type { LoadNode, Location } from '../logical-plan.ts';
import { column } from '../projection.ts';
import { labelsOf } from './input.ts';

export interface BindContext {
  /** Stands for a location of the kind `piped`. */
  readonly piped?: StreamInput;
  /** Streams are let go when this aborts. */
  readonly signal?: AbortSignal;
  readonly limits?: Limits;
  readonly tempDir?: string;
  /** For Pig's DESCRIBE, which needs no file where the LOAD itself says what the schema is. Such a plan cannot run. */
  readonly mayLackInputs?: boolean;
  /** Takes the place of `bindLoad`, for a plan that is only printed. */
  readonly bindLoad?: (node: LoadNode) => Promise<BoundNode>;
}

/** The formats that have no schema to find in their files. */
const SCHEMALESS = ['pig', 'lines'];

export async function bindLoad(node: LoadNode, context: BindContext): Promise<BoundNode> {
  const { location, using } = node;
  if (location.kind !== 'paths') {
    const [given] = streamsAt(location, context);
    const inputs = given instanceof SliceInput ? [await given.inspected(context.limits)] : given ? [given] : [];
    return bindInputs(node, inputs, context);
  }
  let files: Input[];
  try {
    files = await listInputs(location.paths, context.limits);
  } catch (error) {
    if (!context.mayLackInputs || !(error instanceof PigpipeError && error.code === 'INPUT_NOT_FOUND')) throw error;
    const bound = await bindInputs(node, [], context).catch(() => Promise.reject(error));
    if (ifKnown(schemaOf(bound))?.fields.length || (using?.kind === 'named' && SCHEMALESS.includes(using.name)))
      return bound;
    throw error;
  }
  return bindInputs(node, files, context);
}

export async function bindInputs(node: LoadNode, inputs: readonly Input[], context: BindContext): Promise<BoundNode> {
  const paths = node.location.kind === 'paths' ? node.location.paths : [];
  closeAtEnd(inputs, context);
  context.signal?.throwIfAborted();
  const { limits = DEFAULT_LIMITS } = context;
  for (const input of inputs) if (input instanceof StreamInput) input.limits = limits;

  const declared = node.schema && toArrowSchema(node.schema);
  if (node.location.kind === 'piped' && !context.piped && !node.using && !declared) {
    throw new PigpipeError(
      'INVALID_ARGUMENT',
      'input() needs a format or a schema to be described before it has bytes.',
    );
  }
  const format = inputs[0] instanceof ObjectInput ? live(objectSource) : await chooseFormat(node, inputs, declared);
  const source = sourceOf(format);
  const files = source.needsRandomAccess ? await withRandomAccess(inputs, context) : inputs;
  const recordSchema = rememberConverter(
    (await source.determineSchema(files, declared, paths)) ?? unknownSchema(),
    source.converter,
  );
  const found = ifKnown(recordSchema);
  const location = paths.length > 0 ? paths.join(',') : (inputs[0]?.name ?? '');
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
    scan: { recordSchema },
    ...labelsOf(node),
  };
  if (!declared || (found && printSchema(found) === printSchema(declared))) return load;
  if (found && found.fields.length !== declared.fields.length) {
    const message = `the schema has ${declared.fields.length} fields, but the input has ${found.fields.length}: ${printSchema(found)}.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at: node.at });
  }
  return { ...castAndRename(load, declared, node), ...labelsOf(node) };
}

export function streamsAt(location: Location, { piped }: BindContext): Input[] {
  if (location.kind === 'live') return [targetOf(location)];
  return location.kind === 'piped' && piped ? [piped] : [];
}

export function closeAtEnd(inputs: readonly Input[], { signal }: BindContext): void {
  const streams = inputs.filter((input) => input instanceof StreamInput);
  onAbort(signal, () => Promise.all(streams.map((stream) => stream.close())));
}

/** A field declared without a type keeps the one that it has. */
function castAndRename(input: BoundLoad, declared: Schema, { at }: LoadNode): BoundNode {
  const items = toPigFields(declared.fields).map(({ name, type }, position): GenerateItem => {
    const { expression } = column(fieldNode(position), name);
    return { expression, as: [{ name, type: type.kind === 'bytearray' ? undefined : type }], at };
  });
  return { kind: 'foreach', inputs: [input], items };
}
