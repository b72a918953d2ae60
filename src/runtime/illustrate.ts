import { PigpipeError } from '../errors/pigpipe-error.ts';
import { inDefaultZone } from '../formats/text/default-zone.ts';
import { collect } from '../io/waiting.ts';
import { stoppable } from '../operators/stoppable.ts';
import { bindEach } from '../plan/bind.ts';
import { loadOf, schemaOf } from '../plan/bound-plan.ts';
import type { PlanNode } from '../plan/logical-plan.ts';
import { zoneOfScripts } from '../plan/time-zone.ts';
import { chooseExamples } from './illustrate/choose-examples.ts';
import { printTable } from './illustrate/print-table.ts';
import { limitsOf } from './limit-options.ts';
import { Run } from './run.ts';
import type { RunOptions } from './run-options.ts';

const SAMPLE_NOTE = ' (which here keeps every row)';

/** A few real rows, followed through every step of a plan: a small table for each. */
export async function illustrate(plan: PlanNode, options: RunOptions = {}): Promise<string> {
  const tables = stoppable(options.signal, async function* ({ signal }) {
    const binding = await bindEach([plan], { signal, limits: limitsOf(options) });
    if (binding.nodes.some((node) => node.kind === 'load' && node.location.kind === 'piped')) {
      throw new PigpipeError('INVALID_ARGUMENT', 'a relation that starts with input() has no rows to illustrate.');
    }
    // The same rows are tried many times over, so their warnings would only mislead.
    const run = new Run({ ...options, onWarning: undefined }, signal, 1);
    const examples = await chooseExamples(binding.nodeOf(plan), run);
    const labelOf = (node: PlanNode): string => node.alias ?? `#${binding.nodes.indexOf(node) + 1}`;
    for (const node of binding.nodes) {
      const bound = binding.nodeOf(node);
      const from = node.kind === 'load' ? [loadOf(bound).location] : node.inputs.map(labelOf);
      const title = `${labelOf(node)} = ${node.kind} ${from.join(', ')}${node.kind === 'sample' ? SAMPLE_NOTE : ''}`;
      yield printTable(title.trimEnd(), schemaOf(bound), examples.get(bound) ?? []);
    }
  });
  return (await collect(inDefaultZone(() => zoneOfScripts([plan]), tables))).join('\n');
}
