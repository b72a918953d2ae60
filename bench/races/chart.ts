import { timeRatioOf } from './results-table.ts';
import type { Result } from './run-race.ts';

const [LABEL_WIDTH, PIXELS_PER_UNIT, ROW_HEIGHT, TOP] = [470, 260, 22, 48];
const [WON, LOST, INK] = ['#2a7ab0', '#d1603d', '#222'];

/** A bar for each race: our time over the faster peer's, with a tick at its target. */
export function chartOf(results: readonly Result[]): string {
  const widest = Math.max(1.3, ...results.map(timeRatioOf));
  const [width, height] = [xOf(widest) + 50, TOP + results.length * ROW_HEIGHT + 10];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="${INK}">`,
    '<title>pigpipe against DuckDB and Polars</title>',
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<text x="10" y="20" font-weight="bold">Time over the faster of DuckDB and Polars. Shorter is better; a tick marks the target.</text>`,
    `<text x="${xOf(1)}" y="${TOP - 8}" text-anchor="middle">as fast as the peer</text>`,
    `<path d="M${xOf(1)} ${TOP - 4}V${height - 6}" stroke="#999"/>`,
    ...results.flatMap((result, index) => barOf(result, TOP + index * ROW_HEIGHT)),
    '</svg>\n',
  ].join('\n');
}

function barOf(result: Result, y: number): string[] {
  const { name, targets } = result.race;
  const ratio = timeRatioOf(result);
  const label = name.replace(/`/g, '').replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return [
    `<text x="${LABEL_WIDTH - 8}" y="${y + 13}" text-anchor="end">${label}</text>`,
    `<rect x="${LABEL_WIDTH}" y="${y}" width="${xOf(ratio) - LABEL_WIDTH}" height="17" fill="${ratio <= 1 ? WON : LOST}"/>`,
    `<text x="${LABEL_WIDTH + 5}" y="${y + 13}" fill="#fff">${ratio.toFixed(2)}</text>`,
    ...(targets.timeRatio
      ? [`<path d="M${xOf(targets.timeRatio)} ${y - 1}v19" stroke="${INK}" stroke-width="2"/>`]
      : []),
  ];
}

function xOf(ratio: number): number {
  return Math.round(LABEL_WIDTH + ratio * PIXELS_PER_UNIT);
}
