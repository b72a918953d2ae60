import type { Duplex } from 'node:stream';
import { Schema } from 'apache-arrow';
import { exportBatch } from '../columns/arrow/export-column.ts';
import { schemaForValues } from '../columns/javascript/declared-field.ts';
import { toRows } from '../columns/rows.ts';
import { copyRows } from '../columns/take.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { userCodeFailed } from '../expressions/udf/user-call.ts';
import { StreamInput } from '../io/stream-input.ts';
import { onAbort } from '../io/waiting.ts';
import { fieldFromText, isPrecise, withoutZone } from '../schema/arrow-fields.ts';
import { toArrowSchema, toPigFields } from '../schema/declared-fields.ts';
import { dynamicField } from '../schema/nested-fields.ts';
import { withoutOrigins } from '../schema/origin.ts';
import type { PigField } from '../schema/pig-type.ts';
import { isUnknown, unknownSchema } from '../schema/unknown-schema.ts';
import { ObjectInput } from '../sources/objects/object-input.ts';
import { readItems } from '../sources/objects/read-items.ts';
import type { Batches, Flow, Operator, OperatorContext } from './operator.ts';
import { stoppable } from './stoppable.ts';
import { feed } from './stream-feed.ts';
import { rowsOfText, textOf } from './stream-text.ts';

/** Sends the rows through a user's stream, which keeps the step on the calling thread. */
export interface TransformStep {
  readonly kind: 'transform';
  /** Makes the stream for one run. */
  readonly create: () => Duplex;
  /** What the stream takes and gives: objects, Arrow batches, or tab-separated lines. */
  readonly as: 'rows' | 'batches' | 'bytes';
  /** Of the output. Left out, it is the input's. */
  readonly schema?: readonly PigField[];
}

const OUTPUT_NAME = "the Transform's output";
const ADVICE = 'A Transform that changes the columns needs the "schema" option.';

const used = new WeakSet<Duplex>();

export const transform: Operator<TransformStep> = {
  schema: (step, [input]) => outputSchema(step, input),
  run: (step, [input], context) => stoppable(context.signal, (stop) => throughStream(step, input, context, stop)),
};

function outputSchema({ as, schema }: TransformStep, input: Schema): Schema {
  if (!schema && isUnknown(input))
    return as === 'batches' ? input : unknownSchema(as === 'rows' ? dynamicField() : undefined);
  if (as === 'bytes') return toArrowSchema(schema ?? toPigFields(input.fields), fieldFromText);
  if (schema) return schemaForValues(schema);
  const fields = input.fields.map((field) => (isPrecise(field) ? field : withoutZone(field)));
  // Rows may come back with any value of their Pig types.
  return new Schema(as === 'rows' ? fields.map(withoutOrigins) : fields, input.metadata);
}

async function* throughStream(
  step: TransformStep,
  input: Flow,
  context: OperatorContext,
  stop: AbortController,
): Batches {
  const schema = outputSchema(step, input.schema);
  const duplex = createStream(step);
  const fail = (error: unknown): void => stop.abort(userCodeFailed('the Transform', error));
  duplex.on('error', fail).on('close', () => duplex.readableEnded || fail(new Error('it closed before its end.')));
  onAbort(stop.signal, () => duplex.destroy());
  if (step.as === 'bytes') {
    feed(textOf(input), duplex, stop);
    yield* rowsOfText(StreamInput.of(duplex, OUTPUT_NAME, context.limits), { schema }, context);
  } else {
    feed(objectsOf(input, step), duplex, stop);
    const reading = { name: OUTPUT_NAME, schema, advice: step.schema ? undefined : ADVICE };
    yield* readItems(new ObjectInput(duplex, OUTPUT_NAME).openItems(), { ...context, ...reading, signal: stop.signal });
  }
}

function createStream({ create, as }: TransformStep): Duplex {
  let duplex: Duplex;
  try {
    duplex = create();
  } catch (error) {
    throw userCodeFailed('making the Transform', error);
  }
  const problem = problemOf(duplex, as);
  if (problem) throw new PigpipeError('INVALID_ARGUMENT', problem);
  used.add(duplex);
  return duplex;
}

function problemOf(duplex: Duplex | undefined, as: TransformStep['as']): string | undefined {
  if (typeof duplex?.write !== 'function' || typeof duplex.read !== 'function') {
    return 'a custom step needs a Node Transform or Duplex. For a web stream, use Duplex.fromWeb().';
  }
  if (used.has(duplex) || duplex.destroyed || duplex.writableEnded) {
    return 'this Transform has been used already. Pass a function that makes a new one for each run.';
  }
  if (as === 'bytes' || (duplex.writableObjectMode && duplex.readableObjectMode)) return undefined;
  return `a Transform of ${as} must be in object mode on both sides. For text, set "as" to 'bytes'.`;
}

async function* objectsOf({ batches }: Flow, { as }: TransformStep): AsyncGenerator<object> {
  for await (const batch of batches) {
    if (as === 'batches') yield exportBatch(copyRows(batch));
    else for (const row of toRows(batch)) yield row;
  }
}
