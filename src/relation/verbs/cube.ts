import type { Grouping } from '../../plan/logical-plan.ts';
import type { Settled } from '../column-types.ts';
import { keysOf } from '../selection.ts';
import type { Keys, Selected } from '../selection-types.ts';
import { type BlockingOptions, type LabelledStep, labelsOf } from './blocking.ts';
import { BAG_NAME } from './group.ts';

export interface CubeOptions<Levels> extends BlockingOptions {
  /** Further dimensions, which are rolled up within each combination of the others. */
  readonly rollup?: Levels;
}

export function cubeStep(dimensions: unknown, options: CubeOptions<unknown>): LabelledStep {
  const labels = labelsOf('cube', options, ['rollup']);
  const groupings = [groupingOf('cube', dimensions)];
  if (options.rollup !== undefined) groupings.push(groupingOf('rollup', options.rollup));
  return { kind: 'cube', bagName: BAG_NAME, groupings, ...labels };
}

export function rollupStep(dimensions: unknown, options: BlockingOptions): LabelledStep {
  const labels = labelsOf('rollup', options);
  return { kind: 'cube', bagName: BAG_NAME, groupings: [groupingOf('rollup', dimensions)], ...labels };
}

function groupingOf(kind: Grouping['kind'], dimensions: unknown): Grouping {
  return { kind, dimensions: keysOf(kind, dimensions) };
}

/** The `group` of a cube: a tuple of the dimensions, unless there is only one. */
export type CubeKey<C, Dimensions, Levels = Keys<C>> = OnlyOrTuple<
  Settled<DimensionsOf<C, Dimensions> & (Keys<C> extends Levels ? unknown : DimensionsOf<C, Levels>)>
>;

type OnlyOrTuple<All, Name extends keyof All = keyof All> = Name extends unknown
  ? keyof All extends Name
    ? All[Name]
    : { tuple: All }
  : never;

type DimensionsOf<C, Given> = Given extends (row: never) => infer Result
  ? Selected<C, Result>
  : Selected<C, Given extends readonly unknown[] ? Given : [Given]>;
