import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { PlanNode, Step } from '../plan/logical-plan.ts';
import { link } from './link-expressions.ts';
import type { Scope } from './scope.ts';
import type { Located, OperationOf } from './syntax.ts';

/** As in Pig, bags, prefixes and ranks are named after the alias under which each input was first made. */
export type InputNames = readonly (string | undefined)[];

const GROUP_STRATEGIES = { regular: undefined, collected: 'collected', merge: 'merge' } as const;

const JOIN_STRATEGIES = {
  replicated: 'replicated',
  repl: 'replicated',
  merge: 'merge',
  'merge-sparse': 'merge',
  skewed: 'skewed',
  bloom: 'bloom',
  hash: undefined,
  default: undefined,
} as const;

export function compileGroup(syntax: OperationOf<'group'>, names: InputNames, scope: Scope): Step {
  const sides = syntax.sides.map(({ keys, inner }, index) => ({
    bagName: names[index] ?? '',
    keys: keys === 'all' ? keys : keys.map((key) => link(key, scope)),
    inner,
  }));
  return { kind: 'group', sides, using: strategyOf(syntax.using, GROUP_STRATEGIES) };
}

export function compileJoin(syntax: OperationOf<'join'>, names: InputNames, scope: Scope): Step {
  const using = strategyOf(syntax.using, JOIN_STRATEGIES);
  const [{ keeps }, ...others] = syntax.sides;
  const refuse = (message: string): never => {
    throw new PigpipeError('SYNTAX', message, { at: syntax.at });
  };
  if (others.some((side) => side.keeps)) refuse('LEFT, RIGHT or FULL goes after the keys of the first input.');
  if (using === 'skewed' && others.length > 1) refuse('a skewed join takes two inputs.');
  if (using === 'bloom' && keeps === 'full') refuse('a bloom join cannot be a full outer join.');
  const prefixes = prefixesOf(names);
  const sides = syntax.sides.map(({ keys }, index) => ({
    prefix: prefixes[index],
    keys: keys.map((key) => link(key, scope)),
    outer: keeps === 'full' || keeps === (index === 0 ? 'left' : 'right'),
  }));
  return { kind: 'join', sides, using };
}

/** Inputs without aliases are numbered, much as Pig does it, if there are several whose names could clash. */
export function prefixesOf(names: InputNames): (string | undefined)[] {
  const unnamed = names.filter((name) => name === undefined).length;
  return names.map((name, index) => name ?? (unnamed > 1 ? `1-${index + 1}` : undefined));
}

export function requireDifferent(syntax: OperationOf<'group' | 'join'>, inputs: readonly PlanNode[]): void {
  const repeated = inputs.findIndex((input, index) => inputs.indexOf(input) < index);
  if (repeated < 0) return;
  const alias = inputs[repeated].alias ?? '@';
  const message = `${quote(alias)} is an input twice. Give it a second name first: other = FOREACH ${alias} GENERATE *;`;
  throw new PigpipeError('BAD_NAME', message, { at: syntax.inputs[repeated].at });
}

function strategyOf<Strategy>(using: Located | undefined, known: Record<string, Strategy>): Strategy | undefined {
  if (!using) return undefined;
  const name = using.text.toLowerCase();
  if (Object.hasOwn(known, name)) return known[name];
  const message = `no strategy ${quote(using.text)}.${didYouMean(name, Object.keys(known))}`;
  throw new PigpipeError('BAD_NAME', message, { at: using.at });
}
