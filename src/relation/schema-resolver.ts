import type { Schema } from 'apache-arrow';
import { nearestSchema } from '../columns/arrow/nearest-field.ts';
import { quote } from '../errors/quote.ts';
import { userCodeFailed } from '../expressions/udf/user-call.ts';
import { live } from '../plan/live.ts';
import type { LoadNode } from '../plan/logical-plan.ts';
import { toPigFields } from '../schema/declared-fields.ts';
import type { PigField } from '../schema/pig-type.ts';
import { refuse } from './arguments.ts';
import { type DeclaredSchema, pigFieldsOf } from './declared-types.ts';

type Answer = DeclaredSchema | Schema | null | undefined;

/** Looks up the schema of a location in a catalogue or a registry. No answer leaves it to the format. */
export type SchemaResolver = (location: string) => Answer | Promise<Answer>;

/** A resolver as a load holds it. */
export function resolverOf(resolve: SchemaResolver | undefined): LoadNode['resolver'] {
  if (resolve === undefined) return undefined;
  if (typeof resolve !== 'function') refuse('the "resolveSchema" option is a function from a location to its schema.');
  return live(async (location: string) => {
    try {
      return fieldsOf(await resolve(location));
    } catch (cause) {
      throw userCodeFailed(`resolving the schema of ${quote(location)}`, cause);
    }
  });
}

function fieldsOf(answer: Answer): PigField[] | undefined {
  if (answer === undefined || answer === null) return undefined;
  const isArrow = typeof answer === 'object' && Array.isArray(answer.fields);
  return isArrow ? toPigFields(nearestSchema(answer as Schema).fields) : pigFieldsOf(answer as DeclaredSchema);
}
