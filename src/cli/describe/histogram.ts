const BARS = '▁▂▃▄▅▆▇█';
const BAR_COUNT = 10;

/** Equal steps from the least number to the greatest, which the sample may lack. */
export function histogramOfNumbers(sample: Float64Array, least: number, greatest: number): string {
  if (sample.length === 0) return '';
  if (least === greatest) return draw([1]);
  const counts = new Array<number>(BAR_COUNT).fill(0);
  // Halves, because the whole range may be more than a double holds.
  const shareOf = (value: number): number => (value / 2 - least / 2) / (greatest / 2 - least / 2);
  for (const value of sample) counts[Math.min(BAR_COUNT - 1, Math.floor(BAR_COUNT * shareOf(value)))]++;
  counts[0] ||= 1;
  counts[BAR_COUNT - 1] ||= 1;
  return draw(counts);
}

/** How often the commonest values occur. */
export function histogramOfCounts(sample: Float64Array): string {
  const counts = new Map<number, number>();
  for (const value of sample) counts.set(value, (counts.get(value) ?? 0) + 1);
  return draw([...counts.values()].sort((first, second) => second - first).slice(0, BAR_COUNT));
}

function draw(counts: readonly number[]): string {
  const most = Math.max(...counts);
  return counts.map((count) => BARS[Math.ceil((BARS.length * count) / most) - 1] ?? ' ').join('');
}
