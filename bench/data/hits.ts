import type { DataSet } from './data-set.ts';
import { Random } from './random.ts';
import { randomAddress, randomMethod, randomStatus, randomUrl } from './traffic.ts';
import { VISITOR_COUNT } from './visitors.ts';

const CITIES = ['London', 'New York', 'Berlin', 'Mumbai', 'Lagos', 'Sydney', 'São Paulo', 'Zürich', '東京', 'Київ'];
const AGENTS = [
  'Mozilla/5.0 (Windows NT 10.0; Win64)',
  'Mozilla/5.0 (iPhone; iOS 17_4)',
  'Mozilla/5.0 (X11; Linux x86_64)',
  'Mozilla/5.0 (Android 14; Mobile)',
  'curl/8.5.0',
  'ExampleBot/2.1',
];
const START_MILLISECOND = Date.UTC(2024, 2, 31, 22);

/** Tab-separated page hits in the columns of `HITS_COLUMNS`, with no header. An empty field is null. */
export const hits: DataSet = { name: 'hits', extension: 'tsv', startLines };

function startLines(): () => string {
  const random = new Random(0x5eedf00d);
  let millisecond = START_MILLISECOND;
  return () => {
    millisecond += random.below(40);
    const address = randomAddress(random);
    const visitor = random.chance(0.05) ? '' : 1 + random.skewedBelow(VISITOR_COUNT);
    const request = `${randomMethod(random)}\t${randomUrl(random)}`;
    const status = randomStatus(random);
    const bytes = status === 304 ? '' : 120 + random.skewedBelow(250_000);
    const duration = random.chance(0.01) ? '' : (500 + random.skewedBelow(2_000_000)) / 1000;
    const revenue = random.chance(0.3) ? '' : random.skewedBelow(50_000) / 100;
    const city = random.chance(0.03) ? '' : random.pickSkewed(CITIES);
    const measures = `${status}\t${bytes}\t${duration}\t${revenue}`;
    return `${millisecond}\t${address}\t${visitor}\t${request}\t${measures}\t${city}\t${random.pickSkewed(AGENTS)}\n`;
  };
}
