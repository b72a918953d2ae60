import type { DataSet } from './data-set.ts';
import { Random } from './random.ts';

const NAMES = ['Ada', 'Bo', 'Zoë', 'José', '花子', 'Олена', 'Chidi', 'Priya'];
const TAGS = ['gift', 'express', 'returning', 'coupon', 'fragile', 'b2b'];
const NOTES = ['Leave at the door', 'Ring "Flat 2"\nthen wait', 'C:\\orders\\new', 'Danke schön 😀'];

/**
 * Nested JSON Lines, as Python writes them: spaces after the punctuation, escapes for what is not ASCII, and doubles
 * of 17 digits. Some keys are missing, and they come in two orders.
 */
export const orders: DataSet = { name: 'orders', extension: 'jsonl', startLines };

function startLines(): () => string {
  const random = new Random(0x0bde55);
  const some = (most: number, make: () => string): string =>
    `[${Array.from({ length: random.below(most + 1) }, make).join(', ')}]`;
  const item = (): string =>
    `{"sku": "S${random.skewedBelow(50_000)}", "count": ${1 + random.skewedBelow(9)}, "price": ${random.below(20_000) / 100}}`;
  let id = 2n ** 60n;
  return () => {
    id += BigInt(1 + random.below(1000));
    const customer = `{"name": ${asciiJson(random.pick(NAMES))}, "number": ${random.skewedBelow(300_000)}, "vip": ${random.chance(0.1)}}`;
    const members = [`"id": ${id}`, `"customer": ${random.chance(0.05) ? null : customer}`];
    const later = [`"items": ${some(3, item)}`, `"score": ${random.fraction() / 3}`];
    members.push(...(random.chance(0.2) ? later.reverse() : later));
    if (random.chance(0.7)) members.push(`"tags": ${some(2, () => `"${random.pickSkewed(TAGS)}"`)}`);
    if (random.chance(0.2)) members.push(`"note": ${asciiJson(random.pick(NOTES))}`);
    return `{${members.join(', ')}}\n`;
  };
}

function asciiJson(text: string): string {
  return JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
