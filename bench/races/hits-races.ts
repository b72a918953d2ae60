import { cachedFile } from '../data/cache.ts';
import { hits } from '../data/hits.ts';
import { wideHits } from '../data/wide-hits.ts';
import type { Conditions, Lineup, Race } from './race.ts';

/** A wide row is some three times as long. */
const WIDE_SHARE = 1 / 3;

/** A job over the page hits, whose file it is given. */
export interface HitsJob extends Omit<Race, 'prepare'> {
  prepare(input: string, conditions: Conditions): Lineup;
}

export function onHits({ prepare, ...race }: HitsJob): Race {
  return { ...race, prepare: (conditions) => prepare(cachedFile(hits, conditions.rowCount), conditions) };
}

export function onWideHits({ prepare, name, ...race }: HitsJob): Race {
  return {
    ...race,
    name: `wide rows: ${name}`,
    prepare: (conditions) => prepare(cachedFile(wideHits, Math.ceil(conditions.rowCount * WIDE_SHARE)), conditions),
  };
}
