import type { PlanNode, Step } from '../plan/logical-plan.ts';
import { compileGroup, compileJoin, type InputNames, prefixesOf, requireDifferent } from './compile-combinations.ts';
import { compileLoad } from './compile-storage.ts';
import { compileStream } from './compile-stream.ts';
import { link, linkEach, requirePlainKeys } from './link-expressions.ts';
import type { Scope } from './scope.ts';
import type { ReadingSyntax, RelationSyntax } from './syntax.ts';

export function compileRelation(relation: RelationSyntax, scope: Scope, alias?: string): PlanNode {
  if (relation.kind === 'alias') return scope.lookUp(relation);
  const labels = { alias, at: relation.at, parallel: relation.parallel };
  if (relation.kind === 'load') return { ...compileLoad(relation, scope), ...labels };
  const inputs = relation.inputs.map((input) => compileRelation(input, scope));
  if (relation.kind === 'group' || relation.kind === 'join') requireDifferent(relation, inputs);
  const names = inputs.map((input) => input.alias);
  return { ...compileStep(relation, names, scope), ...labels, inputs };
}

export function compileStep(syntax: ReadingSyntax, names: InputNames, scope: Scope): Step {
  switch (syntax.kind) {
    case 'filter':
    case 'assert':
      return { ...syntax, condition: link(syntax.condition, scope) };
    case 'foreach': {
      const definitions = syntax.definitions && linkEach(syntax.definitions, scope);
      return { kind: 'foreach', definitions, items: linkEach(syntax.items, scope) };
    }
    case 'limit':
      return { kind: 'limit', count: link(syntax.count, scope) };
    case 'sample':
      return { kind: 'sample', rate: link(syntax.rate, scope) };
    case 'distinct':
    case 'union':
      return syntax;
    case 'order':
      return { kind: 'order', keys: requirePlainKeys(syntax.keys) };
    case 'rank': {
      const name = names[0] === undefined ? 'rank' : `rank_${names[0]}`;
      return { kind: 'rank', name, keys: requirePlainKeys(syntax.keys), dense: syntax.dense };
    }
    case 'cube': {
      const groupings = syntax.groupings.map(({ kind, dimensions }) => ({
        kind,
        dimensions: dimensions.map((dimension) => link(dimension, scope)),
      }));
      return { kind: 'cube', bagName: 'cube', groupings };
    }
    case 'cross':
      return { kind: 'cross', prefixes: prefixesOf(names) };
    case 'group':
      return compileGroup(syntax, names, scope);
    case 'join':
      return compileJoin(syntax, names, scope);
    case 'stream':
      return compileStream(syntax, scope);
  }
}
