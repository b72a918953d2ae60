import { PigpipeError } from '../errors/pigpipe-error.ts';
import { isPlace } from '../io/remote/urls.ts';
import type { Permission } from '../latin/permissions.ts';
import { checkOptions } from '../relation/arguments.ts';
import { checkRunOptions } from '../relation/run-arguments.ts';
import type { SchemaResolver } from '../relation/schema-resolver.ts';
import type { LimitOptions } from '../runtime/limit-options.ts';

export interface StepsOptions {
  /** What may be done besides loading and storing local files. By default, nothing. */
  readonly allow?: readonly Permission[];
  /** Functions can read them. A script's SET changes them. */
  readonly properties?: Readonly<Record<string, string>>;
  /** For the text; and for a script's inputs, where its run does not say otherwise. */
  readonly limits?: LimitOptions;
}

export interface ScriptOptions extends StepsOptions {
  /** What messages call the script. */
  readonly name?: string;
  /** `name=value`, as after Pig's -p. The text is pasted in, so it can be syntax: bind what you do not trust. */
  readonly pastedParameters?: readonly string[];
  /** Files of the same, as after Pig's -m. */
  readonly parameterFiles?: readonly string[];
  /** Asked for the schema of each path after LOAD, once in a run. AS then renames and casts its answer. */
  readonly resolveSchema?: SchemaResolver;
}

const PERMISSIONS: readonly Permission[] = ['commands', 'files', 'register', 'urls'];
const OPTIONS = ['allow', 'properties', 'limits', 'name', 'pastedParameters', 'parameterFiles', 'resolveSchema'];

export function checkCompileOptions(text: unknown, options: ScriptOptions): void {
  checkOptions('a script', options, OPTIONS);
  const { allow = [], properties = {}, pastedParameters = [], parameterFiles = [] } = options;
  const areStrings = (list: unknown): boolean => Array.isArray(list) && list.every((each) => typeof each === 'string');
  const demands: [boolean, string][] = [
    [typeof text === 'string', 'Pig Latin is given as a string.'],
    [
      areStrings(allow) && allow.every((each) => PERMISSIONS.includes(each) || isPlace(each)),
      "allow is a list of any of 'commands', 'files', 'register', 'urls', and URLs without a query or a password.",
    ],
    [areStrings(Object.values(properties)), 'the values of properties are strings.'],
    [areStrings(pastedParameters), "pastedParameters is a list, such as ['day=2026-01-31']."],
    [
      ['undefined', 'function'].includes(typeof options.resolveSchema),
      'resolveSchema is a function from a path to its schema.',
    ],
    [areStrings(parameterFiles), 'parameterFiles is a list of paths.'],
  ];
  for (const [isMet, message] of demands) if (!isMet) throw new PigpipeError('INVALID_ARGUMENT', message);
}

export function checkScriptRunOptions(options: unknown): void {
  checkRunOptions('run', options, ['output', 'dumpUsing']);
}
