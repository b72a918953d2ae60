import type { BoundNode } from '../bound-plan.ts';
import type { PlanNode } from '../logical-plan.ts';
import { bindCube } from './cube.ts';
import { bindCondition, bindLimit, bindSample } from './filter.ts';
import { bindExtend, bindForeach, bindRename } from './foreach.ts';
import { bindGroup } from './group.ts';
import type { BoundInput } from './input.ts';
import { bindCross, bindJoin } from './join.ts';
import { unchangedInput } from './no-rows.ts';
import { bindOrder, bindRank } from './order.ts';
import { bindUnion } from './union.ts';

/** A logical step as the steps that the engine runs. */
export function bindStep(node: Exclude<PlanNode, { kind: 'load' }>, inputs: readonly BoundInput[]): BoundNode {
  const unchanged = unchangedInput(node, inputs);
  if (unchanged) return unchanged;
  const [input] = inputs;
  switch (node.kind) {
    case 'filter':
    case 'assert':
      return bindCondition(node, input);
    case 'limit':
      return bindLimit(node, input);
    case 'sample':
      return bindSample(node, input);
    case 'foreach':
      return bindForeach(node, input);
    case 'extend':
      return bindExtend(node, input);
    case 'rename':
      return bindRename(node, input);
    case 'order':
      return bindOrder(node, input);
    case 'rank':
      return bindRank(node, input);
    case 'group':
      return bindGroup(node, inputs);
    case 'cube':
      return bindCube(node, input);
    case 'join':
      return bindJoin(node, inputs);
    case 'cross':
      return bindCross(node, inputs);
    case 'union':
      return bindUnion(node, inputs);
    case 'distinct':
    case 'stream':
    case 'transform':
      return { ...node, inputs: [input.node] };
  }
}
