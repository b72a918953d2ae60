// A definition is known by its members alone, so it may come from another copy of pigpipe, or from none.
import { types } from 'node:util';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { ModuleExport } from '../../io/user-modules.ts';
import type { PigField } from '../../schema/pig-type.ts';
import { parseSchema } from '../../schema/schema-text.ts';
import { functionOf, type Udf, type UserCode, type UserFunction } from './udf.ts';

const DEFAULT_CONCURRENCY = 8;
const FORMS = ['perRow', 'perBatch', 'initial'] as const;
const STARTS_WITH_NAME = /^\s*[^\s:({[]+\s*:/;

type Definition = Readonly<Record<string, unknown>>;

export function isUdfDefinition(exported: unknown): boolean {
  return 'returns' in Object(exported);
}

/** Takes the result of `udf()`, what `udf()` takes, or a function that has a `returns` property. */
export function defineUdf(exported: unknown, name: string, from?: ModuleExport): Udf {
  const definition: Definition = Object(exported);
  const refuse = (problem: string): never => {
    throw new PigpipeError('INVALID_ARGUMENT', `the function ${quote(name)} ${problem}`);
  };
  const typeAt = (member: string, text = definition[member]): PigField => {
    if (typeof text !== 'string') return refuse(`needs a type as its "${member}" property, such as 'chararray'.`);
    return parseType(text, (error) => refuse(`has no valid type in "${member}": ${error.message}`));
  };
  const functionAt = (member?: string): UserCode => {
    const code = member === undefined ? exported : definition[member];
    if (typeof code !== 'function') refuse(`needs a function as its "${member}".`);
    return from ? { ...from, member } : (code as UserFunction);
  };

  const { parameters, concurrency } = definition;
  if (parameters !== undefined && !Array.isArray(parameters)) refuse('needs an array of types as its "parameters".');
  const result = typeAt('returns');
  const signature = {
    parameters: (parameters as unknown[] | undefined)?.map((text) => typeAt('parameters', text ?? null).type),
    returns: result.type,
    resultName: result.name,
  };
  const forms = FORMS.filter((form) => definition[form] !== undefined);
  const isBare = forms.length === 0 && typeof exported === 'function';
  if (forms.length !== 1 && !isBare) refuse('needs one of "perRow", "perBatch" and "initial".');
  const run = functionAt(forms[0]);
  const isAsync = types.isAsyncFunction(functionOf(run));

  if (isBare || forms[0] === 'perRow') {
    if (concurrency === undefined && !isAsync) return { ...signature, mode: 'row', run };
    const most = (concurrency ?? DEFAULT_CONCURRENCY) as number;
    if (!Number.isSafeInteger(most) || most < 1) refuse(`needs a "concurrency" from 1 up, not ${String(most)}.`);
    return { ...signature, mode: 'async', run, concurrency: most };
  }
  if (concurrency !== undefined || isAsync) refuse('can be async only as "perRow".');
  if (forms[0] === 'perBatch') return { ...signature, mode: 'batch', run };
  const [intermediate, final] = [functionAt('intermediate'), functionAt('final')];
  return { ...signature, mode: 'algebraic', state: typeAt('state').type, initial: run, intermediate, final };
}

/** A type, perhaps after a name, as in `word:chararray`. */
function parseType(text: string, refuse: (error: Error) => never): PigField {
  const isNamed = STARTS_WITH_NAME.test(text);
  try {
    const [field, extra] = parseSchema(isNamed ? text : `value:${text}`);
    if (extra) throw new Error('several values make a tuple, as in (x:int, y:int).');
    return isNamed ? field : { type: field.type };
  } catch (error) {
    return refuse(error as Error);
  }
}
