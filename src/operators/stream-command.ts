import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { printable, quote } from '../errors/quote.ts';
import { userCodeFailed } from '../expressions/udf/user-call.ts';
import { startShell } from './stream-shell.ts';

const KEPT_STDERR_BYTES = 2000;
/** How long a command has to tidy up before it is killed. */
const GRACE_MS = 1000;

const running = new Set<Command>();
const killAll = (): void => running.forEach((command) => void command.kill('SIGKILL'));

/** A shell command in a process group of its own, so that all the parts of a pipeline can be ended. */
export class Command {
  readonly stdin: Writable;
  readonly stdout: Readable;
  readonly #child: ChildProcessWithoutNullStreams;
  /** Gives the failure, if there was one. */
  readonly #closed: Promise<PigpipeError | undefined>;
  #stderr: Buffer = Buffer.alloc(0);

  constructor(text: string, { directory = '.', stderr }: { directory?: string; stderr?: NodeJS.WritableStream }) {
    this.#child = startShell(text, directory);
    this.stdin = this.#child.stdin.on('error', () => {});
    this.stdout = this.#child.stdout;
    this.#child.stderr.on('data', (chunk: Buffer) => {
      if (stderr) stderr.write(chunk);
      else this.#stderr = Buffer.concat([this.#stderr, chunk]).subarray(-KEPT_STDERR_BYTES);
    });
    if (running.size === 0) process.once('exit', killAll);
    running.add(this);
    const who = `the command ${quote(text)}`;
    this.#closed = new Promise<PigpipeError | undefined>((settle) => {
      this.#child.on('error', (error) => settle(userCodeFailed(who, error)));
      this.#child.on('close', (status, signal) =>
        settle(status === 0 ? undefined : this.#failure(who, status, signal)),
      );
    }).finally(() => {
      running.delete(this);
      if (running.size === 0) process.off('exit', killAll);
    });
  }

  /** The end of what it printed on its stderr, unless that went to a stream. */
  get said(): string {
    return this.#stderr.toString().trim().split(/\r?\n/).map(printable).join('\n');
  }

  /** Waits for the end, and throws unless the status is 0. */
  async succeeded(): Promise<void> {
    const failure = await this.#closed;
    if (failure) throw failure;
  }

  /** Ends the command if it still runs, and waits for that. */
  async stop(): Promise<void> {
    if (!running.has(this)) return;
    this.kill('SIGTERM');
    // What it says now is only that its pipes have broken.
    this.#child.stderr.removeAllListeners('data').resume();
    this.stdin.destroy();
    this.stdout.destroy();
    const timer = setTimeout(() => {
      this.kill('SIGKILL');
      this.#child.stderr.destroy();
    }, GRACE_MS);
    await this.#closed;
    clearTimeout(timer);
  }

  kill(signal: NodeJS.Signals): void {
    const { pid } = this.#child;
    try {
      if (pid !== undefined) process.kill(-pid, signal);
    } catch {
      // The group has gone, or the system has no groups.
      this.#child.kill(signal);
    }
  }

  #failure(who: string, status: number | null, signal: string | null): PigpipeError {
    const ending = status === null ? `was ended by ${signal}` : `failed with status ${status}`;
    return new PigpipeError('USER_CODE_FAILED', `${who} ${ending}${this.said ? `: ${this.said}` : '.'}`);
  }
}
