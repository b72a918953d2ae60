import type { DataSet } from './data-set.ts';
import { Random } from './random.ts';
import { randomUrl } from './traffic.ts';

const SURNAMES = ['Smith', 'García', 'Müller', 'Okafor', 'Nguyen', "O'Brien", '佐藤', 'Kowalski', 'Singh', 'Silva'];
const CITIES = ['London', 'New York', 'Washington, D.C.', 'Mumbai', 'São Paulo', 'Zürich', '東京'];
const WORDS = ['leave', 'at', 'the', 'door,', 'ring', 'twice', 'fragile', 'call', 'first', 'gift', 'no', 'invoice'];
const START_MILLISECOND = Date.UTC(2024, 2, 31, 22);

/** CSV with a header and all of its text quoted. Notes hold commas, and some hold quotes and line breaks. */
export const deliveries: DataSet = { name: 'deliveries', extension: 'csv', startLines };

function startLines(): () => string {
  const random = new Random(0xc0ffee);
  let id = 0;
  return () => {
    const header = id++ === 0 ? 'id,placed,customer,city,page,quantity,price,paid,note\n' : '';
    const customer = quoted(`${random.pickSkewed(SURNAMES)}, No. ${random.skewedBelow(200_000)}`);
    const texts = `${customer},${quoted(random.pickSkewed(CITIES))},${quoted(randomUrl(random))}`;
    const price = random.chance(0.02) ? '' : (random.skewedBelow(500_000) / 100).toFixed(2);
    const measures = `${1 + random.skewedBelow(40)},${price},${random.chance(0.9)}`;
    const note = random.chance(0.3) ? '' : quoted(randomNote(random));
    return `${header}${id},${START_MILLISECOND + 20 * id + random.below(20)},${texts},${measures},${note}\n`;
  };
}

function randomNote(random: Random): string {
  const words = Array.from({ length: 2 + random.below(9) }, () => random.pickSkewed(WORDS)).join(' ');
  return `${words}${random.chance(0.1) ? ' "urgent"' : ''}${random.chance(0.05) ? '\nthanks' : ''}`;
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
