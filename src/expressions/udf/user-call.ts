import { types } from 'node:util';
import type { Field } from 'apache-arrow';
import type { Datum } from '../../columns/datum.ts';
import { fieldForValues } from '../../columns/javascript/declared-field.ts';
import { type ValueReader, valueReader } from '../../columns/javascript/value-reader.ts';
import { shown, WrongValue } from '../../columns/javascript/wrong-value.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable, quote } from '../../errors/quote.ts';
import type { Warn } from '../../errors/warnings.ts';
import type { PigType } from '../../schema/pig-type.ts';
import type { ExpressionOf } from '../expression.ts';
import { functionOf, type UdfContext, type UserCode, type UserFunction } from './udf.ts';

export type Call = ExpressionOf<'call'>;

/** What a user's code threw, as the cause of an error that says whose code it was. */
export function userCodeFailed(who: string, cause: unknown, at?: Call['at']): PigpipeError {
  const reason = types.isNativeError(cause) || cause instanceof Error ? printable(cause.message) : shown(cause);
  return new PigpipeError('USER_CODE_FAILED', `${who} failed: ${reason}`, { cause, at });
}

/** The border between the engine and one of a user's functions: what goes wrong behind it gets the function's name. */
export class UserCall {
  /** The type of the result. */
  readonly field: Field;
  readonly #call: Call;
  readonly #run: UserFunction;
  readonly #read: ValueReader;

  constructor(call: Call, run: UserCode, returns: PigType) {
    this.field = fieldForValues(returns);
    this.#call = call;
    this.#run = functionOf(run);
    this.#read = valueReader(this.field);
  }

  context(warn: Warn, signal: AbortSignal = new AbortController().signal): UdfContext {
    const { name, properties = {}, settings = [] } = this.#call;
    return {
      properties: { ...properties },
      settings: [...settings],
      signal,
      warn: (message) => warn('user-code', () => ({ message: printable(`${name}: ${message}`) })),
    };
  }

  /** Gives the function's result as it is. */
  invoke(context: UdfContext, values: unknown[]): unknown {
    try {
      return this.#run.apply(context, values);
    } catch (error) {
      throw this.failure(error);
    }
  }

  failure(cause: unknown): PigpipeError {
    return userCodeFailed(`the function ${quote(this.#call.name)}`, cause, this.#call.at);
  }

  /** Checks a result against its declared type. `values` are the arguments that led to it, for the message. */
  accept(result: unknown, values?: readonly unknown[]): Datum {
    try {
      return this.#read(result);
    } catch (error) {
      if (!(error instanceof WrongValue)) throw this.failure(error);
      this.refusePromise(result);
      return this.refuse(
        `gave a wrong result${values ? ` for (${values.map(shown).join(', ')})` : ''}: ${error.message}`,
      );
    }
  }

  refusePromise(result: unknown): void {
    if (!types.isPromise(result)) return;
    result.catch(() => {});
    this.refuse('gave a promise. Only "perRow" may, if it is an async function or has a "concurrency".');
  }

  refuse(problem: string): never {
    const { name, at } = this.#call;
    throw new PigpipeError('USER_CODE_FAILED', `the function ${quote(name)} ${problem}`, { at });
  }
}
