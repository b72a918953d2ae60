import { DUCKDB } from './contestants.ts';
import type { Result, Score } from './run-race.ts';

const HEADINGS = ['job', 'pigpipe', 'peers', 'time over the faster peer', 'peak memory', "file over DuckDB's"];
export const BYTES_PER_MEGABYTE = 1e6;

export function resultsTable(results: readonly Result[]): string {
  return markdownTable(HEADINGS, results.map(resultCells));
}

/** For jobs that have no peers. */
export function memoryTable(results: readonly Result[]): string {
  const rows = results.map((result) => [result.race.name, formatTime(result.ours), memoryCell(result)]);
  return markdownTable(['job', 'time', 'peak memory'], rows);
}

export function markdownTable(headings: readonly string[], body: readonly string[][]): string {
  const rows = [headings, headings.map(() => '---'), ...body];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function timeRatioOf({ ours, peers }: Result): number {
  return ours.seconds / Math.min(...peers.map((peer) => peer.seconds));
}

function resultCells(result: Result): string[] {
  const { race, ours, peers, pigSeconds } = result;
  const { name, targets } = race;
  const duckdb = peers.find((peer) => peer.name === DUCKDB);
  const others = peers.map((peer) => `${peer.name} ${formatTime(peer)}, ${formatMemory(peer)}`);
  return [
    name,
    formatTime(ours),
    [...others, ...(pigSeconds ? [`Pig ${pigSeconds.toFixed(0)} s`] : [])].join('; '),
    timeRatioOf(result).toFixed(2) + verdict(timeRatioOf(result), targets.timeRatio),
    memoryCell(result),
    duckdb && targets.sizeRatio ? sizeCell(ours.outputBytes / duckdb.outputBytes, targets.sizeRatio) : '',
  ];
}

function memoryCell({ race: { targets }, ours, peers }: Result): string {
  const isBeaten = targets.isLeaner && peers.some(({ peakBytes }) => peakBytes <= ours.peakBytes);
  const limit = verdict(ours.peakBytes / BYTES_PER_MEGABYTE, targets.peakMegabytes);
  return formatMemory(ours) + limit + (isBeaten ? " (below the peers': **missed**)" : '');
}

function sizeCell(ratio: number, limit: number | undefined): string {
  return ratio.toFixed(2) + verdict(ratio, limit);
}

export function verdict(value: number, limit: number | undefined): string {
  if (limit === undefined) return '';
  return ` (at most ${limit}: ${value <= limit ? 'met' : '**missed**'})`;
}

function formatTime({ seconds }: Score): string {
  return `${seconds.toFixed(seconds < 1 ? 3 : 2)} s`;
}

function formatMemory({ peakBytes }: Score): string {
  return `${Math.round(peakBytes / BYTES_PER_MEGABYTE)} MB`;
}
