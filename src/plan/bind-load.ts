import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { Expression } from '../expressions/expression.ts';
import { rememberConverter } from '../formats/text/converter-lineage.ts';
import type { Input } from '../io/input.ts';
import { listInputs } from '../io/list-inputs.ts';
import { StreamInput } from '../io/stream-input.ts';
import { onAbort } from '../io/waiting.ts';
import { toArrowSchema, typeOf } from '../schema/declared-fields.ts';
import { printSchema } from '../schema/schema-text.ts';
import { unknownSchema } from '../schema/unknown-schema.ts';
import type { BoundLoad, BoundNode } from './bound-plan.ts';
import { detectFormat } from './formats/detect-format.ts';
import { sourceOf } from './formats/format-reference.ts';
import { targetOf } from './live.ts';
import type { LoadNode, Location } from './logical-plan.ts';

export interface BindContext {
  /** Stands for a location of the kind `piped`. */
  readonly piped?: StreamInput;
  /** Streams are let go when this aborts. */
  readonly signal?: AbortSignal;
}

export async function bindLoad(node: LoadNode, context: BindContext): Promise<BoundNode> {
  const inputs = await inputsAt(node.location, context);
  const streams = inputs.filter((input) => input instanceof StreamInput);
  onAbort(context.signal, () => Promise.all(streams.map((stream) => stream.close())));
  context.signal?.throwIfAborted();

  const declared = node.schema && toArrowSchema(node.schema);
  if (node.location.kind === 'piped' && !context.piped && !node.using && !declared) {
    throw new PigpipeError(
      'INVALID_ARGUMENT',
      'input() needs a format or a schema to be described before it has bytes.',
    );
  }
  const format = node.using ?? (await detectFormat(inputs, declared));
  const source = sourceOf(format);
  const found = await source.determineSchema(inputs, declared);
  const location = node.location.kind === 'paths' ? node.location.paths.join(',') : (inputs[0]?.name ?? '');
  const recordSchema = rememberConverter(found ?? unknownSchema(), source.converter);
  const load: BoundLoad = { kind: 'load', inputs: [], location, files: inputs, format, source, scan: { recordSchema } };
  if (!declared || (found && printSchema(found) === printSchema(declared))) return load;
  if (found && found.fields.length !== declared.fields.length) {
    const message = `the schema has ${declared.fields.length} fields, but the input has ${found.fields.length}: ${printSchema(found)}.`;
    throw new PigpipeError('TYPE_MISMATCH', message, { at: node.at });
  }
  return castAndRename(load, declared);
}

async function inputsAt(location: Location, { piped }: BindContext): Promise<Input[]> {
  if (location.kind === 'paths') return listInputs(location.paths);
  if (location.kind === 'live') return [targetOf(location)];
  return piped ? [piped] : [];
}

/** A field declared without a type keeps the one that it has. */
function castAndRename(input: BoundLoad, declared: Schema): BoundNode {
  const items = declared.fields.map((field, reference) => {
    const type = typeOf(field);
    const found: Expression = { kind: 'field', reference };
    const expression: Expression = type.kind === 'bytearray' ? found : { kind: 'cast', type, operands: [found] };
    return { expression, as: [{ name: field.name }] };
  });
  return { kind: 'foreach', inputs: [input], items };
}
