import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

const BASH = '/bin/bash';

/**
 * Node gives a child sockets, which Linux cannot open as /dev/stdin and the like. This puts true pipes between.
 * The one for stderr outlasts SIGTERM, so that its end still says that every part of the command has ended.
 */
const THROUGH_PIPES = `
exec 3< <(exec cat <&0 2>/dev/null); feeder=$!
{ "$0" -c "$1" <&3 2>&1 >&4 3<&- 4>&- | (trap '' TERM; exec cat >&2); exit "$PIPESTATUS"; } 4>&1 | cat
status=$PIPESTATUS; kill "$feeder" 2>/dev/null; wait; exit "$status"`;

/** As in Pig, the shell is bash, and a program in the directory needs no `./`. The child leads a process group. */
export function startShell(command: string, directory: string): ChildProcessWithoutNullStreams {
  const env = { ...process.env, PATH: [process.env.PATH ?? [], resolve(directory)].flat().join(delimiter) };
  const options = { cwd: directory, env, detached: process.platform !== 'win32' };
  if (!existsSync(BASH)) return spawn(command, { ...options, shell: true });
  // On a socket, bash would take itself for a remote shell and read ~/.bashrc.
  const script = process.platform === 'linux' ? [THROUGH_PIPES, BASH, command] : [command];
  return spawn(BASH, ['--norc', '-c', ...script], options);
}
