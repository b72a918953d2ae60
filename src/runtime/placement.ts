// Which steps can run beside their source, a part of the input at a time, on any thread.
import type { Expression, ExpressionOf } from '../expressions/expression.ts';
import { findBuiltIn } from '../expressions/functions/function-table.ts';
import { rewrite, someNode } from '../expressions/traverse.ts';
import { moduleOf, type Udf } from '../expressions/udf/udf.ts';
import { FileInput } from '../io/file-input.ts';
import { expressionsOf } from '../operators/step-expressions.ts';
import type { BoundStep } from '../operators/steps.ts';
import type { BoundLoad, BoundNode } from '../plan/bound-plan.ts';
import { canTravel } from '../plan/formats/format-reference.ts';

export type Readers = ReadonlyMap<BoundNode, readonly (BoundNode | undefined)[]>;

export interface Chain {
  readonly load: BoundLoad;
  readonly steps: readonly (BoundNode & BoundStep)[];
}

export function udfsOf(step: BoundStep): Udf[] {
  const udfs: Udf[] = [];
  const expressions =
    step.kind === 'aggregate' ? step.reducers.filter((reducer) => typeof reducer !== 'string') : expressionsOf(step);
  for (const expression of expressions) {
    rewrite(expression, (node) => void (node.kind === 'call' && node.udf && udfs.push(node.udf)));
  }
  return udfs;
}

export function callsUdf(step: BoundStep): boolean {
  return udfsOf(step).length > 0;
}

/** Whether it calls a built-in function that gives something new each time. */
export function isGenerator(node: Expression): node is ExpressionOf<'call'> {
  return node.kind === 'call' && !node.udf && node.operands.length === 0 && findBuiltIn(node.name)?.isVolatile === true;
}

export function isSeeded(node: Expression): boolean {
  return isGenerator(node) && node.settings !== undefined;
}

/** Why a step or a load cannot be shared out among threads by its own nature; undefined if it can. */
export function obstacleToThreads(step: BoundStep | BoundLoad): string | undefined {
  if (step.kind === 'load') {
    if (!canTravel(step.format)) return "it has a user's source";
    const isCutAsItComes = step.files.length === 1 && step.source.splitsStream;
    return isCutAsItComes || step.files.every((file) => file instanceof FileInput) ? undefined : 'it reads a stream';
  }
  if (step.kind === 'stream') return 'it runs a command';
  if (step.kind === 'transform' || step.kind === 'await' || !udfsOf(step).every(moduleOf))
    return "it runs a user's code";
  if (expressionsOf(step).some((expression) => someNode(expression, isSeeded)))
    return 'it draws from a seeded sequence';
  const goesRowByRow =
    ['filter', 'foreach', 'assert'].includes(step.kind) || (step.kind === 'aggregate' && step.using === 'partial');
  return goesRowByRow ? undefined : 'it needs all the rows in one place';
}

/** The load and the steps that lead from it to a node, if nothing else reads them and all can be shared out. */
export function chainTo(node: BoundNode, readers: Readers): Chain | undefined {
  const steps: (BoundNode & BoundStep)[] = [];
  let current = node;
  while (current.kind !== 'load') {
    if (obstacleToThreads(current) || readers.get(current.inputs[0])?.length !== 1) return undefined;
    steps.push(current);
    [current] = current.inputs;
  }
  return { load: current, steps: steps.reverse() };
}

/** Why a node runs on the calling thread alone; undefined if worker threads take part in it. */
export function whyOnCallingThread(node: BoundNode, readers: Readers): string | undefined {
  const chain = chainTo(node, readers);
  return obstacleToThreads(node) ?? (chain && !obstacleToThreads(chain.load) ? undefined : 'its input is there');
}

/** A node's inputs; for a union, those of the unions within it, so that no batch climbs a ladder of them. */
export function inputsToOpen(node: BoundNode, readers: Readers): BoundNode[] {
  const [inputs, pending]: BoundNode[][] = [[], node.inputs.toReversed()];
  for (let input = pending.pop(); input; input = pending.pop()) {
    const isWithin = node.kind === 'union' && input.kind === 'union' && readers.get(input)?.length === 1;
    if (isWithin) pending.push(...input.inputs.toReversed());
    else inputs.push(input);
  }
  return inputs;
}
