import { inspect } from 'node:util';
import { PigpipeError, type RunOptions, type RunStatistics, type Warning } from '../index.ts';
import { exitCodeOf } from './exit-codes.ts';
import { flagOfOption, type RunFlags, runOptionsOf } from './flags.ts';
import type { Host } from './host.ts';
import { closingLine, details, warningTotals } from './summaries.ts';
import { obeysEscapes, paintFor } from './terminal/colours.ts';
import type { ProgressBar } from './terminal/progress-bar.ts';
import { printable } from './wording.ts';

/** One use of the command. */
export interface Invocation {
  readonly host: Host;
  readonly reporter: Reporter;
  readonly signal: AbortSignal;
}

/** Everything that goes to stderr. */
export class Reporter {
  readonly #host: Host;
  readonly #flags: RunFlags;
  readonly #isScript: boolean;
  #bar: ProgressBar | undefined;

  constructor(host: Host, flags: RunFlags, { isScript }: { isScript: boolean }) {
    this.#host = host;
    this.#flags = flags;
    this.#isScript = isScript;
  }

  /** Runs some work with the options that the flags give, and tells how it goes. */
  async watch(
    work: (options: RunOptions) => Promise<RunStatistics>,
    { signal, rowsGoTo }: { signal: AbortSignal; rowsGoTo: 'stdout' | 'files' | 'nowhere' },
  ): Promise<void> {
    const started = performance.now();
    const { stderr, env } = this.#host;
    if (obeysEscapes(stderr, env)) {
      const { ProgressBar } = await import('./terminal/progress-bar.ts');
      this.#bar = new ProgressBar(stderr, paintFor(stderr, env), { yieldsToLiveRows: rowsGoTo === 'stdout' });
      this.#bar.makeWayFor([stderr, this.#host.stdout].filter(({ isTTY }) => isTTY));
    }
    const statistics = await work({
      ...runOptionsOf(this.#flags),
      signal,
      stderr,
      onWarning: (warning) => this.#warn(warning),
      onProgress: this.#bar?.update,
    }).finally(() => this.#bar?.stop());
    for (const total of warningTotals(statistics)) this.say(total, 'warning');
    if (this.#flags.stats) for (const line of details(statistics)) this.say(line);
    const wroteFiles = statistics.outputs.some(({ location }) => !['stdout', 'stream'].includes(location));
    const isDue = stderr.isTTY && rowsGoTo !== 'nowhere' && (wroteFiles || this.#bar?.hasShown);
    if (this.#flags.stats || isDue) this.say(closingLine(statistics, (performance.now() - started) / 1000));
  }

  /** File names come from outside too, and must not drive the terminal. */
  say(message: string, kind?: 'warning' | 'error'): void {
    const { stderr, env } = this.#host;
    const label = kind ? `${paintFor(stderr, env)(kind === 'error' ? 'red' : 'yellow', `${kind}:`)} ` : '';
    stderr.write(`pigpipe: ${label}${message.replace(/[^\n]+/g, printable)}\n`);
  }

  /** Says what went wrong, and gives the exit code. */
  fail(error: unknown): number {
    // The reader has all that it wants, as with `| head`.
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE') return 0;
    const message = error instanceof PigpipeError ? this.#withFlags(error) : ((error as Error)?.message ?? error);
    this.say(this.#flags.verbose ? `${message}\n${inspect(error)}` : `${message}`, 'error');
    return exitCodeOf(error);
  }

  #warn({ input, line, message }: Warning): void {
    const where = [input, line].filter((part) => part !== undefined).join(':');
    this.say(`${where && `${where}: `}${this.#withFlags(new PigpipeError('BAD_INPUT', message))}`, 'warning');
  }

  #withFlags(error: PigpipeError): string {
    return error.messageWith((option) => flagOfOption(option, { isScript: this.#isScript }));
  }
}
