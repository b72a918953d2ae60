import { createHash } from 'node:crypto';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { columnsOf, makeBatch } from '../../../columns/batch.ts';
import { rewrite } from '../../../expressions/traverse.ts';
import type { Batches, Flow } from '../../../operators/operator.ts';
import { operatorOf } from '../../../operators/operator-table.ts';
import { mapExpressions } from '../../../operators/step-expressions.ts';
import type { BoundStep } from '../../../operators/steps.ts';
import { isGenerator } from '../../placement.ts';
import { withRoomOnStack } from '../../stage.ts';
import type { TaskStep } from '../program.ts';
import type { Attempt } from './attempt.ts';
import { BlockFile } from './block-file.ts';
import { directoryOfCommand } from './command-directory.ts';

/** Puts a task's inputs through its steps. */
export function runSteps(inputs: readonly Flow[], attempt: Attempt): Flow {
  const { program, task, context } = attempt;
  const settle = settling(attempt);
  let flows = inputs;
  for (const [index, { step, schema, broadcast, copies = [], isQuiet }] of program.steps.entries()) {
    flows = flows.map((flow) => withRoomOnStack(flow, index));
    if (broadcast) {
      const shipped = { schema: broadcast.schema, batches: readShipped(broadcast, attempt), sourceBytes: 0 };
      const large = { ...flows[0], sourceBytes: undefined };
      flows = broadcast.isFirst ? [shipped, large] : [large, shipped];
    }
    const settled =
      step.kind === 'stream' ? { ...step, directory: directoryOfCommand(step, copies, attempt) } : settle(step);
    const own = { ...settled, before: index === 0 ? task.before : undefined };
    const batches =
      step.kind === 'union'
        ? renamed(flows[0].batches, schema)
        : operatorOf(step).run(own, flows, isQuiet ? { ...context, warn() {} } : context);
    flows = [{ schema, batches }];
  }
  return flows[0];
}

/** Makes what a step draws or numbers differ from task to task, but not from one attempt to the next. */
function settling({ program, task }: Attempt): (step: BoundStep) => BoundStep {
  let sites = 0;
  const nextSite = (): { number: number; seed: number } => {
    const number = ((task.serial + sites) * (task.serial + sites++ + 1)) / 2 + task.serial;
    return {
      number,
      seed: createHash('sha256').update(`${program.settings.seed} ${number}`).digest().readUIntLE(0, 6),
    };
  };
  return (step) => {
    if (step.kind === 'sample') return { ...step, seed: step.seed ?? nextSite().seed };
    return mapExpressions(step, (expression) =>
      rewrite(expression, (node) => (isGenerator(node) ? { ...node, task: nextSite() } : undefined)),
    );
  };
}

async function* renamed(batches: Batches, schema: TaskStep['schema']): Batches {
  for await (const batch of batches) yield makeBatch(schema, columnsOf(batch), batch.numRows);
}

async function* readShipped({ file, schema }: Required<TaskStep>['broadcast'], { shipped, context }: Attempt): Batches {
  const descriptor = openSync(join(shipped, file), 'r');
  try {
    yield* new BlockFile(descriptor).batches(0, schema, context.signal);
  } finally {
    closeSync(descriptor);
  }
}
