import { closest, distance } from 'fastest-levenshtein';
import { quote } from './quote.ts';

const MOST_LISTED = 20;

/** A sentence to follow "no such name": the nearest name if one is near, or else the names that there are. */
export function didYouMean(name: string, candidates: readonly string[]): string {
  if (candidates.length === 0) return '';
  const nearest =
    candidates.find((candidate) => candidate.toLowerCase() === name.toLowerCase()) ?? closest(name, candidates);
  if (distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.ceil(name.length / 3)) {
    return ` Did you mean ${quote(nearest)}?`;
  }
  const listed = candidates.slice(0, MOST_LISTED).map(quote).join(', ');
  return ` Choose from ${listed}${candidates.length > MOST_LISTED ? ', …' : '.'}`;
}
