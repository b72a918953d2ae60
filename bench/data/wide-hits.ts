import type { DataSet } from './data-set.ts';
import { WIDE_GROUP_COUNT } from './hits-schema.ts';
import { Random } from './random.ts';
import { randomMethod } from './traffic.ts';
import { VISITOR_COUNT } from './visitors.ts';

const SECTIONS = ['/каталог/побутова-техніка/', '/商品/家電・カメラ/', '/προϊόντα/βιβλία/', '/prodotti/caffè/'];
const WORDS = ['купити', '送料無料', 'größe', 'שלום', 'çanta', '할인', 'naïve', '🙂'];
const START_MILLISECOND = Date.UTC(2024, 2, 31, 22);

/**
 * Page hits in the columns of `WIDE_HITS_COLUMNS`, unlike the plain ones in every other way: long keys that are not
 * ASCII and share their starts, doubles of 17 digits, many nulls, and one page and one visitor with a third of the rows.
 */
export const wideHits: DataSet = { name: 'wide-hits', extension: 'tsv', startLines };

function startLines(): () => string {
  const random = new Random(0x51deca7);
  const orNull = (value: string | number, share = 0.4): string | number => (random.chance(share) ? '' : value);
  const token = (): string => random.below(2 ** 32).toString(36);
  return () => {
    const page = random.chance(0.33) ? 0 : random.below(400_000);
    const url = `${SECTIONS[page % SECTIONS.length]}${WORDS[page % 7]}-${page}`;
    const visitor = orNull(random.chance(0.33) ? 7 : 1 + random.below(VISITOR_COUNT), 0.2);
    const ms = orNull(1 + random.fraction() * 1200, 0.2);
    const events = Array.from({ length: WIDE_GROUP_COUNT }, () => [
      orNull(random.skewedBelow(1000)),
      orNull(random.below(2 ** 32) * 1000),
      orNull(random.below(10_000) / 100),
      orNull(`${random.pick(WORDS)} ${random.pickSkewed(WORDS)}`),
    ]);
    const ts = START_MILLISECOND + random.below(1e9);
    const city = orNull(`${random.pick(WORDS)}${random.skewedBelow(250)}`, 0.1);
    const bytes = orNull(1 + random.below(1e7));
    return `${[token() + token(), url, ...events.flat(), city, bytes, randomMethod(random), visitor, ms, ts].join('\t')}\n`;
  };
}
