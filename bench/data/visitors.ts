import type { Columns } from './columns.ts';
import type { DataSet } from './data-set.ts';
import { Random } from './random.ts';

export const VISITOR_COUNT = 300_000;

export const VISITORS_COLUMNS: Columns = [
  ['id', 'int'],
  ['name', 'chararray'],
  ['country', 'chararray'],
  ['age', 'int'],
];

const GIVEN_NAMES = ['Ada', 'Chinedu', 'Maximilian', 'Priya', 'Søren', 'Zoë', 'Олена', '陽菜'];
const COUNTRIES = ['US', 'IN', 'DE', 'GB', 'BR', 'NG', 'JP', 'UA', 'AU', 'CH'];
// It has no factor in common with the count, so it steps through every id once, out of order.
const ID_STRIDE = 104_729;

/** One tab-separated row for each `visitor` of the hits. */
export const visitors: DataSet = { name: 'visitors', extension: 'tsv', startLines };

function startLines(): () => string {
  const random = new Random(0x0dd5eed);
  let index = 0;
  return () => {
    index = (index + ID_STRIDE) % VISITOR_COUNT;
    const name = `${random.pick(GIVEN_NAMES)} ${random.below(2 ** 30).toString(36)}`;
    const age = random.chance(0.1) ? '' : 18 + random.below(70);
    return `${index + 1}\t${name}\t${random.pickSkewed(COUNTRIES)}\t${age}\n`;
  };
}
