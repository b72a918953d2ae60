import { type Expression, fieldNode } from '../../expressions/expression.ts';
import { resolveList } from '../../expressions/resolve/resolve-expression.ts';
import { bindCube } from '../../plan/bind/cube.ts';
import type { BoundNode } from '../../plan/bound-plan.ts';
import type { NodeOf } from '../../plan/logical-plan.ts';
import { kindOf } from '../../schema/arrow-fields.ts';
import { fieldAt } from '../../schema/unknown-schema.ts';
import { printForeach } from './foreach.ts';
import type { Printing } from './printing.ts';
import type { Printed } from './script-writer.ts';

/** Pig's CUBE takes columns, and fails on a null in one that is not text. Any other is printed as the steps it binds to. */
export function printCube(node: NodeOf<'cube'>, { writer, binding, inputs, scopes, target }: Printing): Printed {
  const [[input], [scope]] = [inputs, scopes];
  const groupings = node.groupings.map(({ kind, dimensions }) => ({
    kind,
    dimensions: resolveList(dimensions, scope),
  }));
  const dimensions = groupings.flatMap((grouping) => grouping.dimensions);
  const suitsPig = (dimension: Expression): boolean => {
    if (dimension.kind !== 'field') return false;
    const kind = kindOf(fieldAt(scope.schema, Number(dimension.reference)));
    return node.at !== undefined || kind === 'chararray' || kind === 'bytearray';
  };
  if (dimensions.every(suitsPig)) return writer.step({ kind: 'cube', bagName: 'cube', groupings }, inputs, target);

  const start = binding.nodeOf(node.inputs[0]);
  const printUpTo = (bound: BoundNode): Printed =>
    bound === start || bound.kind !== 'foreach' ? input : printForeach(writer, printUpTo(bound.inputs[0]), bound.items);
  const rows = printUpTo(bindCube(node, { node: start, scope }).inputs[0]);
  const keys = dimensions.map((_, position) => fieldNode(position));
  return writer.step({ kind: 'group', sides: [{ bagName: rows.alias, keys }] }, [rows], target);
}
