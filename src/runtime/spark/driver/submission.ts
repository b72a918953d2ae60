import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import { PigpipeError } from '../../../errors/pigpipe-error.ts';
import { printable, quote } from '../../../errors/quote.ts';
import { errorCodeOf } from '../../../io/io-error.ts';
import type { SparkOptions } from '../engine.ts';

const KEPT_LOG_BYTES = 64 * 1024;
const SHOWN_LINES = 12;
/** How long Spark has to give its executors back before it is killed. */
const GRACE_MS = 30_000;

/** Spark waits for executors for ever, and says only this. */
const STARVED = /Initial job has not accepted any resources.*/;

export interface SubmissionOptions extends SparkOptions {
  readonly stderr?: NodeJS.WritableStream;
}

/** A run of spark-submit, in a process group of its own. No shell sees its arguments. */
export class Submission {
  /** Resolves when it has ended, with the error to give if that was too soon. */
  readonly ended: Promise<PigpipeError>;
  readonly #child: ChildProcess;
  #log = '';
  #hasEnded = false;

  constructor({ master, conf = {}, stderr }: SubmissionOptions, application: readonly string[]) {
    const { SPARK_HOME } = process.env;
    const command = SPARK_HOME ? join(SPARK_HOME, 'bin', 'spark-submit') : 'spark-submit';
    const words = [
      ...(master === undefined ? [] : ['--master', master]),
      ...['--deploy-mode', 'client'],
      ...Object.entries(conf).flatMap(([name, value]) => ['--conf', `${name}=${value}`]),
      ...application,
    ];
    // The workers of a local cluster start without the script that sets this.
    const env = master?.startsWith('local-cluster') ? { SPARK_SCALA_VERSION: '2.13', ...process.env } : process.env;
    this.#child = spawn(command, words, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        this.#log = (this.#log + text).slice(-KEPT_LOG_BYTES);
        for (const line of STARVED.exec(text) ?? []) stderr?.write(`Spark: ${printable(line)}\n`);
      });
    }
    this.ended = new Promise<PigpipeError>((resolve) => {
      this.#child.on('error', (cause) => resolve(cannotStart(command, cause)));
      // Whatever it leaves behind would hold its pipes open.
      this.#child.on('exit', () => this.#signal('SIGKILL'));
      this.#child.on('close', (status, signal) => resolve(this.#failure(status, signal)));
    }).finally(() => (this.#hasEnded = true));
  }

  /** Waits for the end. Unless it `isEnding` by itself, it is told to. */
  async stop(isEnding: boolean): Promise<void> {
    if (!isEnding) this.#signal('SIGTERM');
    const timer = setTimeout(() => this.#signal('SIGKILL'), GRACE_MS);
    await this.ended;
    clearTimeout(timer);
  }

  #signal(signal: NodeJS.Signals): void {
    try {
      if (this.#child.pid !== undefined && !this.#hasEnded) process.kill(-this.#child.pid, signal);
    } catch {
      // The group has gone.
    }
  }

  #failure(status: number | null, signal: string | null): PigpipeError {
    const lines = this.#log.split(/\r?\n/).filter((line) => !/^\s*$|^\s+(at |\.\.\. )| INFO /.test(line));
    const ending = status === null ? `was ended by ${signal}` : `ended with status ${status}`;
    const message = [`spark-submit ${ending}.`, ...lines.slice(-SHOWN_LINES).map(printable)].join('\n  ');
    return new PigpipeError('WORKER_FAILED', message, { cause: new Error(this.#log) });
  }
}

function cannotStart(command: string, cause: Error): PigpipeError {
  const problem = errorCodeOf(cause) === 'ENOENT' ? 'it is not there' : cause.message;
  const advice = 'Install Spark 4 (pip install pyspark), and put spark-submit on the PATH or set SPARK_HOME.';
  return new PigpipeError('UNSUPPORTED', `cannot run ${quote(command)}: ${problem}. ${advice}`, { cause });
}
