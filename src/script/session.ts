import type { Columns } from '../relation/column-types.ts';
import type { Relation } from '../relation/relation.ts';
import type { RunStatistics } from '../runtime/statistics.ts';
import { checkCompileOptions, type ScriptOptions } from './compile-options.ts';
import type { AnyRelation, ScriptRunOptions } from './script.ts';

/** Pig Latin that comes a few statements at a time, as in a shell or a notebook. */
export interface ScriptSession {
  /**
   * Runs statements, which see all that earlier ones have defined. If their syntax, names or types are wrong, they
   * change no alias and no property. Calls take their turns.
   */
  run(statements: string, options?: ScriptRunOptions): Promise<RunStatistics>;
  /** Whether the text stops in the middle of a statement. */
  isUnfinished(statements: string): boolean;
  readonly aliases: readonly string[];
  /** The functions and macros that DEFINE and REGISTER have named. */
  readonly functions: readonly string[];
  relation<C extends Columns = Columns>(alias: string): Relation<C>;
  assign(alias: string, relation: AnyRelation): void;
}

export async function startSession(options: ScriptOptions = {}): Promise<ScriptSession> {
  checkCompileOptions('', options);
  const { RunningSession } = await import('./running-session.ts');
  return RunningSession.start(options);
}
