// Preloaded into every contestant. On exit it writes the peak resident size, in bytes, to descriptor 3.
import { readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

function peakKibibytes(): number {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  // Linux carries maxRSS over fork and exec, so it is never below the size of the harness. VmHWM starts afresh.
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

// Workers inherit the preload, but the figure already covers the whole process.
if (isMainThread) process.on('exit', () => writeSync(3, String(peakKibibytes() * 1024)));
