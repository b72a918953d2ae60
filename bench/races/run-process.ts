import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { PRELOAD_PATH } from './compile-entries.ts';
import type { Contestant, Run } from './race.ts';

export function runProcess(contestant: Contestant): Run {
  const node = [process.execPath, '--require', PRELOAD_PATH, ...contestant.arguments];
  const [command, ...words] = contestant.pipeFrom
    ? ['sh', '-c', 'cat "$0" | "$@"', contestant.pipeFrom, ...node]
    : node;
  const start = performance.now();
  const child = spawnSync(command, words, {
    input: contestant.stdin,
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    // Whatever loader or flags the harness was given must not reach a measured process.
    env: { ...process.env, NODE_OPTIONS: undefined },
  });
  const seconds = (performance.now() - start) / 1000;
  if (child.status !== (contestant.status ?? 0)) {
    const reason = child.signal ?? child.status ?? child.error?.message;
    throw new Error(`${contestant.name} ended with ${reason}: node ${contestant.arguments.join(' ')}\n${child.stderr}`);
  }
  const peakBytes = Number(child.output[3]);
  if (!(peakBytes > 0)) throw new Error(`${contestant.name} exited without reporting its peak memory`);
  return { seconds, peakBytes, stdout: child.stdout, stderr: child.stderr };
}

export function deleteOutput({ output }: Contestant): void {
  if (output !== undefined) rmSync(output, { force: true });
}
