import { PassThrough } from 'node:stream';
import { vi } from 'vitest';
import { runCommand } from '../../src/cli/run-command.ts';

const ESCAPE = '\x1b';

export const withoutColours = (text) => text.replace(new RegExp(`${ESCAPE}\\[\\d+m`, 'g'), '');

/** Starts the command in this process. The streams named in `terminals` claim to be a window of this size. */
export function startCommand(words, { terminals = [], columns = 80, rows = 24, env = { NO_COLOR: '1' } } = {}) {
  const host = { stdin: new PassThrough(), stdout: new PassThrough(), stderr: new PassThrough(), env };
  for (const name of terminals) Object.assign(host[name], { isTTY: true, columns, rows });
  const chunks = { stdout: [], stderr: [] };
  for (const name of ['stdout', 'stderr']) host[name].on('data', (chunk) => chunks[name].push(chunk));
  const printed = (name) => Buffer.concat(chunks[name]).toString();
  const controller = new AbortController();
  return {
    stdin: host.stdin,
    printed,
    abort: () => controller.abort(),
    /** Waits until a stream has shown this text. */
    shows: (name, text) => vi.waitUntil(() => printed(name).includes(text), { timeout: 30_000, interval: 5 }),
    done: runCommand(words, host, controller.signal).then((status) => ({
      status,
      stdout: printed('stdout'),
      stderr: printed('stderr'),
      bytes: Buffer.concat(chunks.stdout),
    })),
  };
}

export function command(words, { input = '', ...options } = {}) {
  const { stdin, done } = startCommand(words, options);
  stdin.end(input);
  return done;
}

export const onTerminal = (words, options) => command(words, { terminals: ['stdout', 'stderr'], ...options });
