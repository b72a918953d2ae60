// The steps that may have several inputs. Pig names bags and prefixes after the inputs' aliases.
import { type Expression, fieldNode, type GenerateItem } from '../../expressions/expression.ts';
import { resolveList } from '../../expressions/resolve/resolve-expression.ts';
import { alignKeys } from '../../plan/bind/keys.ts';
import { mergeKeys } from '../../plan/bind/merge-keys.ts';
import { isWidened, originalItems } from '../../plan/bind/widen.ts';
import { loadsOf, type NodeOf, type PlanNode } from '../../plan/logical-plan.ts';
import { isUnknown } from '../../schema/unknown-schema.ts';
import { printForeach, withNames } from './foreach.ts';
import { type KeyedInput, keyedInput, needsBlock } from './keyed-input.ts';
import { call } from './literals.ts';
import type { Printing } from './printing.ts';
import type { Printed, ScriptWriter } from './script-writer.ts';
import type { PlainStep } from './spell-step.ts';
import { javaClassOf } from './storage.ts';

export function printGroup(node: NodeOf<'group'>, printing: Printing): Printed {
  const { writer, scopes, target } = printing;
  const keys = node.sides.map((side, index) => (side.keys === 'all' ? [] : resolveList(side.keys, scopes[index])));
  const keyed = keyedInputs(keys, printing);
  const sides = node.sides.map(({ inner, keys: written }, index) => ({
    bagName: keyed[index].input.alias,
    keys: written === 'all' ? written : keyed[index].expressions,
    inner,
  }));
  const step: PlainStep = { kind: 'group', sides, using: mayHaveSortedLoader(node) ? node.using : undefined };
  if (!keyed.some(isWidened)) return writer.step(step, inputsOf(keyed), target);
  const bags = keyed.map((side, index): GenerateItem => {
    return { expression: { kind: 'bagForeach', operands: [fieldNode(index + 1)], items: originalItems(side) } };
  });
  return printThenGenerate(step, keyed, [{ expression: fieldNode(0) }, ...bags], printing);
}

export function printJoin(node: NodeOf<'join'>, printing: Printing): Printed {
  const { writer, binding, scopes, target } = printing;
  const keys = node.sides.map((side, index) => resolveList(side.keys, scopes[index]));
  const keyed = keyedInputs(keys, printing);
  if (node.only) return printSemiJoin(node, keyed, printing);
  const sides = keyed.map(({ input, expressions }, index) => {
    return { prefix: input.alias, keys: expressions, outer: node.sides[index].outer };
  });
  const step: PlainStep = {
    kind: 'join',
    sides,
    using: node.using !== 'merge' || canMerge(node) ? node.using : undefined,
  };
  if (keyed.some(({ input }) => isUnknown(input.schema))) return writer.step(step, inputsOf(keyed), target);

  let width = 0;
  const columns = keyed.map((side) => {
    const offset = width;
    width += side.input.schema.fields.length;
    return originalItems(side, offset);
  });
  let items = columns.flat();
  if (node.mergesKeys) {
    const written = keyed.map((side, index) => ({ ...side, original: scopes[index].schema }));
    const bound = node.inputs.map((input, index) => ({ node: binding.nodeOf(input), scope: scopes[index] }));
    items = mergeKeys(node, { sides: written, keys, aligned: alignKeys(keys, bound, node.at) }, columns);
  }
  const keepsAll = items.length === width && !keyed.some(isWidened);
  return keepsAll ? writer.step(step, inputsOf(keyed), target) : printThenGenerate(step, keyed, items, printing);
}

export function printCross({ writer, inputs, target }: Printing): Printed {
  const apart = keptApart(writer, inputs);
  return writer.step({ kind: 'cross', prefixes: apart.map(({ alias }) => alias) }, apart, target);
}

export function printUnion({ byName }: NodeOf<'union'>, { writer, inputs, scopes, target }: Printing): Printed {
  const named = byName ? inputs.map((input, index) => withNames(writer, input, scopes[index].schema)) : inputs;
  return writer.step({ kind: 'union', byName }, keptApart(writer, named), target);
}

/** The first input's rows in the groups where the second has some, or has none. */
function printSemiJoin({ only }: NodeOf<'join'>, keyed: readonly KeyedInput[], printing: Printing): Printed {
  const { writer, target } = printing;
  const sides = keyed.map(({ input, expressions }) => ({ bagName: input.alias, keys: expressions }));
  const groups = writer.step({ kind: 'group', sides }, inputsOf(keyed), { parallel: target.parallel });
  const isUnmatched = call('IsEmpty', fieldNode(2));
  const condition: Expression = only === 'unmatched' ? isUnmatched : { kind: 'not', operands: [isUnmatched] };
  const kept = writer.step({ kind: 'filter', condition }, [groups]);
  const rows = [{ expression: fieldNode(1), flatten: true }];
  const last = { ...target, parallel: undefined };
  if (!isWidened(keyed[0])) return printForeach(writer, kept, rows, last);
  return printForeach(writer, printForeach(writer, kept, rows), originalItems(keyed[0]), last);
}

function printThenGenerate(
  step: PlainStep,
  keyed: readonly KeyedInput[],
  items: readonly GenerateItem[],
  { writer, target }: Printing,
): Printed {
  const combined = writer.step(step, inputsOf(keyed), { parallel: target.parallel });
  return printForeach(writer, combined, items, { ...target, parallel: undefined });
}

/** If any input gains columns, all need a schema, which says where their own columns are. */
function keyedInputs(keys: readonly (readonly Expression[])[], { writer, inputs }: Printing): KeyedInput[] {
  const needsSchemas = keys.flat().some(needsBlock);
  return keptApart(writer, inputs).map((input, index) =>
    keyedInput(writer, input, keys[index], (key) => needsBlock(key) || (needsSchemas && isUnknown(input.schema))),
  );
}

function inputsOf(keyed: readonly KeyedInput[]): Printed[] {
  return keyed.map(({ input }) => input);
}

/** Pig takes no alias twice. */
function keptApart(writer: ScriptWriter, inputs: readonly Printed[]): Printed[] {
  return inputs.map((input, index) => (inputs.indexOf(input) < index ? writer.copy(input) : input));
}

// A strategy changes no result, so it is left out where Pig would refuse it. A script's author knows best.

function mayHaveSortedLoader(node: PlanNode): boolean {
  return node.at !== undefined || loadsOf([node]).every(({ using }) => using && javaClassOf(using));
}

function canMerge(node: NodeOf<'join'>): boolean {
  const isAsLoaded = (input: PlanNode): boolean =>
    input.kind === 'load' || (input.kind === 'filter' && isAsLoaded(input.inputs[0]));
  const isSimple = node.sides.length === 2 && !node.sides.some(({ outer }) => outer) && node.inputs.every(isAsLoaded);
  return isSimple || mayHaveSortedLoader(node);
}
