// Which columns an expression reads, and of a bag whose tuples it never takes whole, which members.
import type { Expression } from '../../expressions/expression.ts';
import { mapParts, rewrite, someNode } from '../../expressions/traverse.ts';

/** Hears of each read, and gives the position that is to stand in its place. */
export interface Reads {
  column(position: number, isWhole: boolean): number;
  member(position: number, member: number): number;
}

/** These give some of a bag's tuples as they are. */
const SELECTING: readonly Expression['kind'][] = ['named', 'bagFilter', 'bagOrder', 'bagLimit'];

/** The functions that take no more of a tuple than these members. COUNT skips a tuple whose first is null. */
export const COUNTING: ReadonlyMap<string, readonly number[]> = new Map([
  ['COUNT', [0]],
  ['COUNT_STAR', []],
  ['IsEmpty', []],
]);

export function mapReads(expression: Expression, reads: Reads): Expression {
  const ofRow = (node: Expression): Expression | undefined => {
    if (node.kind === 'field') return { ...node, reference: reads.column(Number(node.reference), true) };
    const position = takesMembers(node) ? columnBeneath(node.operands[0]) : undefined;
    return position === undefined || hasInnerRange(node) ? undefined : ofMembers(node, position);
  };

  const ofMembers = (node: Expression, position: number): Expression => {
    if (node.kind === 'field') return { ...node, reference: reads.column(position, false) };
    if (node.kind === 'call') for (const member of COUNTING.get(node.name) ?? []) reads.member(position, member);
    let isFirst = true;
    const mapped = mapParts(node, (part, depth) => {
      const isTheBag = isFirst;
      isFirst = false;
      if (isTheBag) return ofMembers(part, position);
      return depth === 0 ? mapReads(part, reads) : ofTuple(part, position);
    });
    if (mapped.kind !== 'member') return mapped;
    return { ...mapped, references: mapped.references.map((member) => reads.member(position, Number(member))) };
  };

  const ofTuple = (part: Expression, position: number): Expression =>
    rewrite(part, (node, depth) => {
      if (depth === -1) return ofRow(node);
      if (depth !== 0 || node.kind !== 'field') return undefined;
      return { ...node, reference: reads.member(position, Number(node.reference)) };
    });

  return rewrite(expression, (node, depth) => (depth === 0 ? ofRow(node) : undefined));
}

function takesMembers(node: Expression): node is Extract<Expression, { kind: 'member' | 'bagForeach' | 'call' }> {
  if (node.kind === 'call') return !node.udf && COUNTING.has(node.name) && node.operands.length === 1;
  return node.kind === 'member' || node.kind === 'bagForeach';
}

function columnBeneath(expression: Expression): number | undefined {
  if (expression.kind === 'field') return Number(expression.reference);
  return 'operands' in expression && SELECTING.includes(expression.kind)
    ? columnBeneath(expression.operands[0])
    : undefined;
}

/** Only tuples without a schema leave a range unspelled, and it may reach any of their members. */
function hasInnerRange(node: Expression): boolean {
  return someNode(node, ({ kind }, depth) => kind === 'range' && depth > 0);
}
