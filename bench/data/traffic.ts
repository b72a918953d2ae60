import type { Random } from './random.ts';

// Only ranges reserved for documentation (RFC 5737, RFC 3849), so no line names a real machine.
const IPV4_NETWORKS = ['192.0.2.', '198.51.100.', '203.0.113.'];
const IPV4_ADDRESSES = IPV4_NETWORKS.flatMap((network) =>
  Array.from({ length: 254 }, (_, host) => network + (host + 1)),
);
const SECTIONS = ['/item/', '/blog/', '/api/', '/img/', '/docs/', '/tag/', '/?q='];
const PAGE_COUNT = 800_000;

export function randomAddress(random: Random): string {
  return random.chance(0.1)
    ? `2001:db8::${(1 + random.skewedBelow(0xffff)).toString(16)}`
    : random.pick(IPV4_ADDRESSES);
}

export function randomMethod(random: Random): string {
  return random.chance(0.85) ? 'GET' : random.pickSkewed(['POST', 'HEAD', 'PUT', 'DELETE']);
}

export function randomUrl(random: Random): string {
  const page = random.skewedBelow(PAGE_COUNT);
  return SECTIONS[page % SECTIONS.length] + page;
}

export function randomStatus(random: Random): number {
  const fraction = random.fraction();
  if (fraction < 0.8) return 200;
  if (fraction < 0.91) return random.pickSkewed([304, 302, 301]);
  if (fraction < 0.975) return random.pickSkewed([404, 403, 400, 429]);
  return random.pickSkewed([500, 503, 502, 504]);
}
