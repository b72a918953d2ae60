import { DUCKDB } from './contestants.ts';
import type { Result, Score } from './run-race.ts';

const HEADINGS = ['job', 'pigpipe', 'peers', 'time over the faster peer', 'peak memory', "file over DuckDB's"];
const BYTES_PER_MEGABYTE = 1e6;

export function resultsTable(results: readonly Result[]): string {
  const rows = [HEADINGS, HEADINGS.map(() => '---'), ...results.map(resultCells)];
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function resultCells({ race: { name, targets }, ours, peers }: Result): string[] {
  const raced = peers.length > 0;
  const timeRatio = ours.seconds / Math.min(...peers.map((peer) => peer.seconds));
  const duckdb = peers.find((peer) => peer.name === DUCKDB);
  return [
    name,
    raced ? formatTime(ours) : '',
    peers.map((peer) => `${peer.name} ${formatTime(peer)}, ${formatMemory(peer)}`).join('; '),
    raced ? timeRatio.toFixed(2) + verdict(timeRatio, targets.timeRatio) : '',
    formatMemory(ours) + verdict(ours.peakBytes / BYTES_PER_MEGABYTE, targets.peakMegabytes),
    duckdb ? sizeCell(ours.outputBytes / duckdb.outputBytes, targets.sizeRatio) : '',
  ];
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
