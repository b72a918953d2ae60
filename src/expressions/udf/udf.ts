import type { PigType } from '../../schema/pig-type.ts';

/** A user's JavaScript function. It keeps its step on the calling thread. */
export interface Udf {
  readonly mode: 'row' | 'batch' | 'async' | 'algebraic';
  readonly returns: PigType;
}
