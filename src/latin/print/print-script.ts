import type { Scope } from '../../expressions/resolve/scope.ts';
import { DEFAULT_ZONE_PROPERTY } from '../../formats/text/default-zone.ts';
import { type Binding, bindEach } from '../../plan/bind.ts';
import type { PlanNode } from '../../plan/logical-plan.ts';
import { zoneOfScripts } from '../../plan/time-zone.ts';
import type { FileDestination } from '../../runtime/write-files.ts';
import { toPigFields } from '../../schema/declared-fields.ts';
import { ifKnown } from '../../schema/unknown-schema.ts';
import { bindLoadToPrint } from './bind-load.ts';
import { withNames } from './foreach.ts';
import { isAlias, Names } from './names.ts';
import { printNode } from './print-node.ts';
import { type Printed, ScriptWriter } from './script-writer.ts';
import { namesWithin } from './spell-schema.ts';
import { spellDestination } from './storage.ts';

export interface PrintedOutput {
  readonly plan: PlanNode;
  readonly action: FileDestination | 'dump' | 'describe' | 'explain' | 'illustrate';
}

/** A script that defines each relation that the outputs need, once, and then has a statement for each output. */
export async function printScript(outputs: readonly PrintedOutput[]): Promise<string> {
  const plans = outputs.map(({ plan }) => plan);
  const binding = await bindEach(plans, { bindLoad: bindLoadToPrint });
  const writer = new ScriptWriter(new Names(namesInUse(binding)));
  const zone = zoneOfScripts(binding.nodes);
  if (zone !== undefined) writer.set(DEFAULT_ZONE_PROPERTY, zone);
  const reads = readsOf(binding, plans);
  const aliases = keptAliases(binding.nodes, reads);
  const printed = new Map<object, Printed>();
  const printedAs = (node: object): Printed => printed.get(node) as Printed;
  const scopeOf = (input: PlanNode): Scope => ({
    schema: binding.schemaOf(input),
    environment: {
      relationOf: (relation) => ({ node: printedAs(relation), schema: binding.schemaOf(relation as PlanNode) }),
      startedAt: 0,
    },
  });

  for (const node of binding.nodes) {
    const result = await printNode(node, {
      writer,
      binding,
      inputs: node.inputs.map(printedAs),
      scopes: node.inputs.map(scopeOf),
      target: { alias: aliases.get(node), parallel: node.parallel, schema: binding.schemaOf(node) },
      isShared: (input) => (reads.get(input)?.length ?? 0) > 1,
    });
    printed.set(node, result);
  }
  for (const plan of new Set(plans)) printed.set(plan, withNames(writer, printedAs(plan), binding.schemaOf(plan)));
  for (const { plan, action } of outputs) {
    const { alias } = printedAs(plan);
    if (typeof action === 'string') writer.add(`${action.toUpperCase()} ${alias}`);
    else writer.add(`STORE ${alias} INTO ${spellDestination(action, binding.schemaOf(plan), writer)}`);
  }
  return writer.text;
}

function namesInUse(binding: Binding): string[] {
  return binding.nodes.flatMap((node) => [
    ...(node.alias === undefined ? [] : [node.alias]),
    ...(node.kind === 'foreach' ? (node.definitions ?? []).map(({ name }) => name) : []),
    ...namesWithin(toPigFields(ifKnown(binding.schemaOf(node))?.fields ?? [])),
  ]);
}

/** For each node, the positions among `binding.nodes` of those that read it, in order. Outputs come after them all. */
function readsOf(binding: Binding, plans: readonly PlanNode[]): Map<PlanNode, number[]> {
  const { nodes } = binding;
  const reads = new Map<PlanNode, number[]>(nodes.map((node) => [node, []]));
  for (const [position, node] of nodes.entries()) {
    for (const part of [...node.inputs, ...binding.scalarsOf(node)]) reads.get(part)?.push(position);
  }
  for (const plan of plans) reads.get(plan)?.push(nodes.length);
  return reads;
}

/** A relation loses its alias if it is read after another has taken that alias over. */
function keptAliases(nodes: readonly PlanNode[], reads: ReadonlyMap<PlanNode, number[]>): Map<PlanNode, string> {
  const kept = new Map<PlanNode, string>();
  const takenAt = new Map<string, number>();
  for (const [position, node] of [...nodes.entries()].reverse()) {
    const { alias } = node;
    if (alias === undefined || !isAlias(alias)) continue;
    if ((reads.get(node)?.at(-1) ?? position) > (takenAt.get(alias) ?? nodes.length)) continue;
    kept.set(node, alias);
    takenAt.set(alias, position);
  }
  return kept;
}
