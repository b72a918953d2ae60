// Pig's choice among a function's signatures.
import type { Kind } from '../../schema/pig-type.ts';
import type { Signature } from './declaration.ts';

/** The implicit casts, nearest first. A bytearray may become anything. */
const WIDENINGS: Partial<Record<Kind, readonly string[]>> = {
  boolean: ['int', 'long', 'float', 'double', 'biginteger', 'bigdecimal'],
  int: ['long', 'float', 'double', 'biginteger', 'bigdecimal'],
  long: ['float', 'double', 'biginteger', 'bigdecimal'],
  float: ['double', 'bigdecimal'],
  double: ['bigdecimal'],
  biginteger: ['bigdecimal'],
};

/** The signatures that fit best: one, unless none fits or a bytearray leaves the choice open. */
export function bestMatches<Candidate extends Signature>(
  candidates: readonly Candidate[],
  kinds: readonly Kind[],
): Candidate[] {
  const costs = candidates.map((candidate) => costOf(candidate, kinds));
  const least = Math.min(...costs);
  const best = candidates.filter((_, index) => costs[index] === least && least < Number.POSITIVE_INFINITY);
  const exact = best.filter((candidate) => kinds.every((kind, index) => parameterAt(candidate, index) === kind));
  return exact.length > 0 ? exact : best;
}

export function parameterAt({ parameters, rest }: Signature, position: number): Kind | 'any' | undefined {
  return parameters[position] ?? rest;
}

export function spellSignature({ parameters, rest }: Signature): string {
  return `(${[...parameters, ...(rest ? [`${rest}…`] : [])].join(', ')})`;
}

/** The sum of the casts' distances, times their number. */
function costOf(signature: Signature, kinds: readonly Kind[]): number {
  if (kinds.length < signature.parameters.length) return Number.POSITIVE_INFINITY;
  const distances = kinds.map((kind, index) => distance(kind, parameterAt(signature, index))).filter(Boolean);
  return distances.length * distances.reduce((sum, each) => sum + each, 0);
}

function distance(from: Kind, to: Kind | 'any' | undefined): number {
  if (to === undefined) return Number.POSITIVE_INFINITY;
  if (to === from || to === 'any' || from === 'bytearray') return 0;
  return (WIDENINGS[from]?.indexOf(to) ?? -1) + 1 || Number.POSITIVE_INFINITY;
}

export function cannotTake(name: string, kinds: readonly Kind[], signatures: readonly Signature[]): string {
  return `${name} cannot take (${kinds.join(', ')}). It takes ${signatures.map(spellSignature).join(' or ')}.`;
}
