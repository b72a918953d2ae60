// A schema that is inferred from no rows has no names, so none can be wrong: what is made of such an input is empty too.
import type { Input } from '../../io/input.ts';
import { StreamInput } from '../../io/stream-input.ts';
import { ObjectInput } from '../../sources/objects/object-input.ts';
import type { BoundLoad, BoundNode } from '../bound-plan.ts';
import type { LoadNode, PlanNode } from '../logical-plan.ts';
import type { BoundInput } from './input.ts';

/** The formats that have no schema to find in their files. */
export const SCHEMALESS = ['pig', 'lines'];
const EMPTY_JSON = /^\s*(\[\s*\]\s*)?$/;

const rowless = new WeakSet<BoundNode>();

/** Remembers if a load found no schema only because it has no rows. */
export async function noteIfRowless(node: LoadNode, load: BoundLoad): Promise<void> {
  if (node.using?.kind === 'named' && SCHEMALESS.includes(node.using.name)) return;
  for (const input of load.files) if (!(await isEmpty(input, load))) return;
  if (load.files.length > 0) rowless.add(load);
}

async function isEmpty(input: Input, { format }: BoundLoad): Promise<boolean> {
  if (input instanceof ObjectInput) return (await input.firstItems()).length === 0;
  if (format.kind !== 'named') return false;
  const head = await input.head();
  if (head.length === 0) return true;
  const isWhole = input instanceof StreamInput ? input.endsAt(head.length) : input.size === head.length;
  return isWhole && format.name.startsWith('json') && EMPTY_JSON.test(Buffer.from(head).toString());
}

export function isRowless({ node }: BoundInput): boolean {
  return rowless.has(node);
}

/** The input that a step would give as it is, since that or another input is rowless. */
export function unchangedInput(node: PlanNode, inputs: readonly BoundInput[]): BoundNode | undefined {
  const empty = inputs.find(isRowless)?.node;
  if (!empty || node.kind === 'transform') return undefined;
  if (inputs.every(isRowless) || node.kind === 'cross') return empty;
  if (node.kind !== 'join') return undefined;
  if (node.only === 'unmatched') return inputs[0].node;
  // The nulls that would stand for a missing row need names.
  return node.sides.some(({ outer }, side) => outer && !isRowless(inputs[side])) ? undefined : empty;
}
