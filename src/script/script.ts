import type { ByteStream } from '../io/stream-input.ts';
import type { Columns } from '../relation/column-types.ts';
import type { Relation } from '../relation/relation.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import type { RunStatistics } from '../runtime/statistics.ts';
import type { Sink } from '../sinks/sink.ts';
import { checkCompileOptions, type ScriptOptions } from './compile-options.ts';

export interface ScriptRunOptions extends RunOptions {
  /** Where DUMP, DESCRIBE and the commands print; stdout by default. It is left open. */
  readonly output?: NodeJS.WritableStream;
  /** A sink, or a format's name, for DUMP to print with in place of Pig's tuples. */
  readonly dumpUsing?: Sink | string;
  /** Lets every STORE, and the file of rejects, replace what is there. */
  readonly overwrite?: boolean;
}

/** Any relation, whatever its columns. */
export type AnyRelation = Pick<Relation, 'describe' | 'batches'>;

/** Values for a script's parameters. None is ever read as syntax. A relation or a stream is what `LOAD '$name'` reads. */
export type ScriptParameters = Readonly<
  Record<string, string | number | bigint | boolean | Date | null | undefined | AnyRelation | ByteStream>
>;

/** A Pig Latin script, which can be run any number of times. */
export interface Script {
  /** The same script with values for some of its parameters. */
  bind(parameters: ScriptParameters): Script;
  /** The script once for each set of values. */
  bind(sets: readonly ScriptParameters[]): ScriptRuns;
  run(options?: ScriptRunOptions): Promise<RunStatistics>;
  /** What an alias stands for at the end of the script. Nothing is stored or printed. Aliases share their steps. */
  relation<C extends Columns = Columns>(alias: string): Promise<Relation<C>>;
  /** Finds wrong syntax, names and types without running a job. Names and types need their inputs to exist. */
  check(): Promise<void>;
  /** The text with its parameters pasted in. */
  substituted(): Promise<string>;
  /** Its statements, with those of its imports and macros in place too. Undefined if it calls no macro. */
  expanded(): Promise<string | undefined>;
}

export interface ScriptRuns {
  /** Runs the sets in turn, and stops at the first that fails. */
  run(options?: ScriptRunOptions): Promise<RunStatistics[]>;
}

/** Checks a script's syntax and aliases, as far as that needs no parameter's value and no other file. */
export async function compileScript(text: string, options: ScriptOptions = {}): Promise<Script> {
  checkCompileOptions(text, options);
  const { CompiledScript } = await import('./compiled-script.ts');
  return CompiledScript.of(text, options);
}
