import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { ByteStream } from '../io/stream-input.ts';
import type { BoundValue } from '../latin/bound-values.ts';
import { locationOf } from '../plan/logical-plan.ts';
import { load } from '../relation/load.ts';
import { Relation } from '../relation/relation.ts';
import type { ScalarKind } from '../schema/pig-type.ts';
import type { ScriptParameters } from './script.ts';

/** A parameter that is undefined is left unbound, so that its %default applies. */
export function boundValuesOf(parameters: ScriptParameters): [string, BoundValue][] {
  if (typeof parameters !== 'object' || parameters === null || Symbol.iterator in parameters) {
    throw new PigpipeError('INVALID_ARGUMENT', 'bind takes an object of parameters, or a list of such objects.');
  }
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => [name, boundValueOf(name, value)]);
}

function boundValueOf(name: string, value: unknown): BoundValue {
  const constant = (type: ScalarKind, text = String(value)): BoundValue => ({ kind: 'constant', type, text });
  if (typeof value === 'string' || value === null) return { kind: 'constant', text: value };
  if (typeof value === 'boolean') return constant('boolean');
  if (typeof value === 'bigint') return constant(BigInt.asIntN(64, value) === value ? 'long' : 'biginteger');
  if (typeof value === 'number') {
    return constant((value | 0) === value ? 'int' : Number.isSafeInteger(value) ? 'long' : 'double');
  }
  if (value instanceof Date && !Number.isNaN(value.getTime())) return constant('datetime', value.toISOString());
  if (value instanceof Relation) return { kind: 'relation', plan: value.plan };
  if (Symbol.asyncIterator in Object(value)) {
    return { kind: 'stream', location: locationOf(load(value as ByteStream).plan) };
  }
  const kinds = 'a string, a number, a bigint, a boolean, a valid Date, null, a relation or a stream';
  throw new PigpipeError('INVALID_ARGUMENT', `the parameter ${quote(name)} must be ${kinds}.`);
}
