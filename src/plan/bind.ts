import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import type { Expression } from '../expressions/expression.ts';
import { columnOf } from '../expressions/resolve/column-of.ts';
import { type Definition, withDefinitions } from '../expressions/resolve/definitions.ts';
import { resolve } from '../expressions/resolve/resolve-expression.ts';
import { type Environment, type Scope, schemaWithin } from '../expressions/resolve/scope.ts';
import { childOf, scoped } from '../io/waiting.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { unknownSchema } from '../schema/unknown-schema.ts';
import { bindStep } from './bind/bind-step.ts';
import { type BindContext, bindLoad, closeAtEnd, streamsAt } from './bind/load.ts';
import { type BoundNode, schemaOf } from './bound-plan.ts';
import { inputsFirst } from './inputs-first.ts';
import type { PlanNode } from './logical-plan.ts';

/** Asks the sources for their schemas, then checks every name and type against them. */
export async function bind(plan: PlanNode, context: BindContext, stop?: AbortSignal): Promise<BoundNode> {
  return (await bindToDescribe([plan], context, stop)).nodeOf(plan);
}

/** For plans that will not run: streams are left for a run, but no connection is. `stop` ends the wait for a server. */
export function bindToDescribe(plans: readonly PlanNode[], context: BindContext, stop?: AbortSignal): Promise<Binding> {
  return scoped(stop, (connections) => bindEach(plans, { ...context, connections }));
}

/** A node that the plans share, as an input or as a scalar, is one bound node. */
export async function bindAll(plans: readonly PlanNode[], context: BindContext): Promise<BoundNode[]> {
  const binding = await bindEach(plans, context);
  return plans.map((plan) => binding.nodeOf(plan));
}

/** The same, for those who ask about the nodes on the way. */
export async function bindEach(plans: readonly PlanNode[], context: BindContext): Promise<Binding> {
  const binding = new Binding();
  const own = { ...context, signal: childOf(context.signal).signal };
  try {
    await binding.add(plans, own);
    return binding;
  } catch (error) {
    // The streams that binding did not get to are let go as well.
    for (const node of inputsFirst(plans, ({ inputs }) => inputs)) {
      if (node.kind === 'load') closeAtEnd(streamsAt(node.location, own), own);
    }
    throw error;
  }
}

function isPiped(node: PlanNode): boolean {
  return node.kind === 'load' && node.location.kind === 'piped';
}

function explained(error: unknown, { at }: PlanNode): unknown {
  if (!(error instanceof RangeError && error.message.includes('call stack'))) return error;
  const message = 'an expression is nested too deeply. Make columns of its parts, in a foreach before it.';
  return new PigpipeError('LIMIT_EXCEEDED', message, { at, cause: error });
}

/** Only resolving can tell a scalar from a member, so it is what finds out that a relation is needed. */
class NotYetBound extends Error {
  readonly node: PlanNode;

  constructor(node: PlanNode) {
    super(`this ${node.kind} has not been bound.`);
    this.node = node;
  }
}

/** What has become of each node of some logical plans. */
export class Binding {
  readonly #nodes = new Map<PlanNode, BoundNode>();
  readonly #scalars = new Map<PlanNode, Set<PlanNode>>();
  readonly #startedAt = Date.now();

  async add(plans: readonly PlanNode[], context: BindContext): Promise<void> {
    const pending = plans.toReversed();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (this.#nodes.has(node)) continue;
      const unbound = node.inputs.filter((input) => !this.#nodes.has(input));
      if (unbound.length > 0) {
        pending.push(node, ...unbound.reverse());
        continue;
      }
      if (isPiped(node) && this.nodes.some(isPiped)) {
        throw new PigpipeError(
          'INVALID_ARGUMENT',
          'a Transform has one input. Call input() once, and use that relation twice.',
        );
      }
      try {
        const bound = node.kind === 'load' ? await (context.bindLoad ?? bindLoad)(node, context) : this.#bindStep(node);
        // Asked for in this order, a schema never takes a deep recursion.
        schemaOf(bound);
        this.#nodes.set(node, bound);
      } catch (error) {
        if (!(error instanceof NotYetBound)) throw explained(error, node);
        pending.push(node, error.node);
      }
    }
  }

  /** Every node that was needed, each after its inputs and scalars. */
  get nodes(): PlanNode[] {
    return [...this.#nodes.keys()];
  }

  nodeOf(node: PlanNode): BoundNode {
    const bound = this.#nodes.get(node);
    if (!bound) throw new NotYetBound(node);
    return bound;
  }

  schemaOf(node: PlanNode): Schema {
    return schemaOf(this.nodeOf(node));
  }

  /** The relations that a node turned out to read as scalars. */
  scalarsOf(node: PlanNode): PlanNode[] {
    return [...(this.#scalars.get(node) ?? [])];
  }

  /** The names that an expression over the rows of `input` can use. */
  scopeOf(input: PlanNode, definitions?: readonly Definition[]): Scope {
    return withDefinitions(this.#scopeOf(input), definitions);
  }

  resolve(expression: Expression, input: PlanNode, definitions?: readonly Definition[]): Expression {
    return resolve(expression, this.scopeOf(input, definitions));
  }

  /** Of an alias in a nested block, if there is one of that name. As in Pig, only a bag has a schema. */
  schemaOfDefinition(node: PlanNode, name: string): Schema | undefined {
    if (node.kind !== 'foreach') return undefined;
    const scope = this.scopeOf(node.inputs[0], node.definitions);
    const definition = scope.definitions?.get(name);
    if (!definition) return undefined;
    const { field } = columnOf(definition, scope);
    return kindOf(field) === 'bag' ? schemaWithin(field) : unknownSchema();
  }

  #scopeOf(input: PlanNode, scalars?: Set<PlanNode>): Scope {
    const relationOf: Environment['relationOf'] = (relation) => {
      const node = this.nodeOf(relation as PlanNode);
      scalars?.add(relation as PlanNode);
      return { node, schema: schemaOf(node) };
    };
    return { schema: this.schemaOf(input), environment: { relationOf, startedAt: this.#startedAt } };
  }

  #bindStep(node: Exclude<PlanNode, { kind: 'load' }>): BoundNode {
    const scalars = new Set<PlanNode>();
    const inputs = node.inputs.map((input) => ({ node: this.nodeOf(input), scope: this.#scopeOf(input, scalars) }));
    const bound = bindStep(node, inputs);
    this.#scalars.set(node, scalars);
    const { alias, at } = node;
    return inputs.some((input) => input.node === bound) ? bound : { ...bound, alias, at };
  }
}
