import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { markdownTable, verdict } from '../races/results-table.ts';

const MOST_DELAY_MS = 100;
const START_MS = 500;
const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** What comes before the first line, and the line. */
const SAMPLES = {
  pig: ['', '1\ta\n'],
  csv: ['n,s\n', '1,a\n'],
  jsonl: ['', '{"n":1}\n'],
  logfmt: ['', 'n=1\n'],
  combined: ['', '::1 - - [01/Mar/2024:00:30:00 +0530] "GET / HTTP/1.1" 200 5 "-" "-"\n'],
};

/** How long a line on the open stdin of a command that has started takes to be printed. */
export async function liveInputTable(): Promise<string> {
  const rows: string[][] = [];
  for (const [format, [header, line]] of Object.entries(SAMPLES)) {
    const child = spawn(process.execPath, [CLI, 'pipe', 'limit 10', '--from', format, '--to', 'pig']);
    await sleep(START_MS);
    const delays: number[] = [];
    while (delays.length < 10) {
      const start = performance.now();
      child.stdin.write(delays.length === 0 ? header + line : line);
      await once(child.stdout, 'data');
      delays.push(performance.now() - start);
    }
    await once(child, 'close');
    const cells = [delays[0], Math.max(...delays.slice(1))].map(
      (ms) => `${ms.toFixed(0)} ms${verdict(ms, MOST_DELAY_MS)}`,
    );
    rows.push([format, ...cells]);
  }
  return markdownTable(['live input', 'first line', 'slowest later line'], rows);
}
