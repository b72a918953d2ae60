import type { Columns } from './columns.ts';
import type { DataSet } from './data-set.ts';
import { Random } from './random.ts';

export const EVENTS_COLUMNS: Columns = [
  ['id', 'long'],
  ['account', 'chararray'],
  ['item', 'long'],
  ['amount', 'int'],
  ['note', 'chararray'],
];

/** The average line is a little longer. */
export const BYTES_PER_EVENT = 100;
export const HOT_ACCOUNT: string = accountName(0);

const NOTE_LENGTH = 70;
const NOISE_LENGTH = 4_000_000;

/**
 * Tab-separated events that go round the accounts in turn, so the first `accountCount` rows have each account once.
 * The note follows from the account. With `hasHotKey`, every other row belongs to `HOT_ACCOUNT` instead.
 */
export function events(accountCount: number, { hasHotKey }: { hasHotKey: boolean }): DataSet {
  function startLines(): () => string {
    const random = new Random(0x0ddba11);
    const noise = Array.from({ length: NOISE_LENGTH }, () => random.below(36).toString(36)).join('');
    let id = 0;
    return () => {
      id++;
      const account = hasHotKey && id % 2 === 0 ? 0 : id % accountCount;
      const measures = `${random.below(accountCount)}\t${random.below(100_000)}`;
      return `${id}\t${accountName(account)}\t${measures}\t${noteOf(account, noise)}\n`;
    };
  }
  return { name: `events${hasHotKey ? '-hot' : ''}-${accountCount}`, extension: 'tsv', startLines };
}

/** An odd multiplier scrambles the order, and never gives two accounts one name. */
function accountName(account: number): string {
  return `k${(Math.imul(account + 1, 0x9e3779b1) >>> 0).toString(36).padStart(7, '0')}`;
}

/** Notes are cut from noise, so that compressing a spill file does not make the input small. */
function noteOf(account: number, noise: string): string {
  const start = (Math.imul(account, 0x85ebca6b) >>> 0) % (NOISE_LENGTH - NOTE_LENGTH);
  return noise.slice(start, start + NOTE_LENGTH);
}
