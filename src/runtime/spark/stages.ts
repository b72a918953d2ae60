// A relation on a cluster: stages whose tasks have its rows between them, in order.
import type { Schema } from 'apache-arrow';
import type { BoundLoad } from '../../plan/bound-plan.ts';
import type { FlowFacts, Route, Share, TaskStep } from './program.ts';

export interface Stage {
  readonly from: { readonly load: BoundLoad } | { readonly shuffle: number; readonly inputs: readonly FlowFacts[] };
  readonly steps: readonly TaskStep[];
  readonly shares: readonly Share[];
}

export interface Spread extends FlowFacts {
  readonly stages: readonly Stage[];
}

/** A stage with the way that its rows go. */
export interface RoutedStage extends Stage {
  readonly route: Route;
  readonly input: number;
}

/** The same tasks, with one more step. */
export function withStep(spread: Spread, step: Omit<TaskStep, 'schema'>, schema: Schema = spread.schema): Spread {
  const stages = spread.stages.map((stage) => ({ ...stage, steps: [...stage.steps, { ...step, schema }] }));
  return { ...spread, schema, stages };
}

export function routed({ stages }: Spread, route: Route, input = 0): RoutedStage[] {
  return stages.map((stage) => ({ ...stage, route, input }));
}

export function taskCountOf(stages: readonly Stage[]): number {
  return stages.reduce((count, { shares }) => count + shares.length, 0);
}

/** Tasks for the partitions of a shuffle that have rows. Each is told the sum of the `counts` before its own. */
export function readingOf(
  { shuffle, rows }: { readonly shuffle: number; readonly rows: readonly number[] },
  inputs: readonly FlowFacts[],
  counts = rows,
): Spread {
  const shares: Share[] = [];
  for (let partition = 0, before = 0; partition < rows.length; before += counts[partition++]) {
    if (rows[partition] > 0) shares.push({ partition, before });
  }
  const facts = inputs.map(({ schema, sourceBytes }) => ({ schema, sourceBytes }));
  return {
    schema: inputs[0].schema,
    sourceBytes: inputs.reduce((sum, { sourceBytes }) => sum + sourceBytes, 0),
    stages: [{ from: { shuffle, inputs: facts }, steps: [], shares }],
  };
}
