import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './files.ts';

export const CLI = join(ROOT, 'dist/cli.js');

export function pigpipe(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    input: '',
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}

export const startPigpipe = (args) => spawn(process.execPath, [CLI, ...args]);
