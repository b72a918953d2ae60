import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

const BASH = '/bin/bash';

/**
 * Node gives a child sockets, which Linux cannot open as /dev/stdin and the like, so this puts true pipes between.
 * The one for stderr outlasts SIGTERM, so that its end still says that every part of the command has ended. Nothing
 * is ever written to descriptor 3: its end says that this process has died, and then the command must too.
 */
const SUPERVISOR = `
(read -r _ <&3; kill 0) & watcher=$!
exec 3< <(exec cat <&0 2>/dev/null); feeder=$!
{ "$0" -c "$1" <&3 2>&1 >&4 3<&- 4>&- | (trap '' TERM; exec cat >&2); exit "$PIPESTATUS"; } 4>&1 | cat
status=$PIPESTATUS; kill "$watcher" "$feeder" 2>/dev/null; wait 2>/dev/null; exit "$status"`;

/** As in Pig, the shell is bash, and a program in the directory needs no `./`. The child leads a process group. */
export function startShell(command: string, directory: string): ChildProcessWithoutNullStreams {
  const env = { ...process.env, PATH: [process.env.PATH ?? [], resolve(directory)].flat().join(delimiter) };
  const options = { cwd: directory, env, detached: process.platform !== 'win32' };
  const hasBash = existsSync(BASH);
  if (!hasBash || process.platform !== 'linux') return spawn(command, { ...options, shell: hasBash ? BASH : true });
  // On a socket, bash would take itself for a remote shell and read ~/.bashrc.
  return spawn(BASH, ['--norc', '-c', SUPERVISOR, BASH, command], { ...options, stdio: Array(4).fill('pipe') });
}
