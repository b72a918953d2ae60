import type { DataSet } from './data-set.ts';
import { Random } from './random.ts';
import { randomAddress, randomMethod, randomStatus, randomUrl } from './traffic.ts';

// Short, so that three million lines stay under 400 MB.
const AGENTS = [
  'Mozilla/5.0 (X11)',
  'Mozilla/5.0 (iPhone)',
  'curl/8.5.0',
  'Wget/1.21',
  'okhttp/4.12',
  'ExampleBot/2.1',
];
const SITES = ['https://example.com', 'https://example.org', 'http://www.example.net'];
const PROTOCOLS = ['HTTP/1.1', 'HTTP/2.0', 'HTTP/1.0'];
const START_SECOND = Date.UTC(2024, 2, 31, 22) / 1000;

/** A web-server log in the combined format. */
export const accessLog: DataSet = { name: 'access', extension: 'log', startLines };

function startLines(): () => string {
  // This seed puts over 20 server errors in the first 1,000 lines, which examples/access.log needs.
  const random = new Random(0x10c0ffee);
  let second = START_SECOND;
  let time = formatTime(second);
  return () => {
    if (random.chance(0.08)) {
      second += 1 + random.skewedBelow(4);
      time = formatTime(second);
    }
    const address = randomAddress(random);
    const user = random.chance(0.1) ? `user${random.skewedBelow(5000)}` : '-';
    const request = `${randomMethod(random)} ${randomUrl(random)} ${random.pickSkewed(PROTOCOLS)}`;
    const status = randomStatus(random);
    const bytes = status === 304 ? '-' : 120 + random.skewedBelow(250_000);
    const referrer = random.chance(0.4) ? random.pickSkewed(SITES) + randomUrl(random) : '-';
    return `${address} - ${user} [${time}] "${request}" ${status} ${bytes} "${referrer}" "${random.pickSkewed(AGENTS)}"\n`;
  };
}

function formatTime(second: number): string {
  const [, day, month, year, clock] = new Date(second * 1000).toUTCString().split(' ');
  return `${day}/${month}/${year}:${clock} +0000`;
}
