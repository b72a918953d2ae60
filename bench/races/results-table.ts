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

function markdownTable(headings: readonly string[], body: readonly string[][]): string {
  const rows = [headings, headings.map(() => '---'), ...body];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function resultCells(result: Result): string[] {
  const { race, ours, peers } = result;
  const { name, targets } = race;
  const raced = peers.length > 0;
  const timeRatio = ours.seconds / Math.min(...peers.map((peer) => peer.seconds));
  const duckdb = peers.find((peer) => peer.name === DUCKDB);
  return [
    name,
    raced ? formatTime(ours) : '',
    peers.map((peer) => `${peer.name} ${formatTime(peer)}, ${formatMemory(peer)}`).join('; '),
    raced ? timeRatio.toFixed(2) + verdict(timeRatio, targets.timeRatio) : '',
    memoryCell(result),
    duckdb ? sizeCell(ours.outputBytes / duckdb.outputBytes, targets.sizeRatio) : '',
  ];
}

function memoryCell({ race, ours }: Result): string {
  return formatMemory(ours) + verdict(ours.peakBytes / BYTES_PER_MEGABYTE, race.targets.peakMegabytes);
}

function sizeCell(ratio: number, limit: number | undefined): string {
  return ratio.toFixed(2) + verdict(ratio, limit);
}

function verdict(value: number, limit: number | undefined): string {
  if (limit === undefined) return '';
  return ` (at most ${limit}: ${value <= limit ? 'met' : '**missed**'})`;
}

function formatTime({ seconds }: Score): string {
  return `${seconds.toFixed(seconds < 1 ? 3 : 2)} s`;
}

function formatMemory({ peakBytes }: Score): string {
  return `${Math.round(peakBytes / BYTES_PER_MEGABYTE)} MB`;
}
