import { createInterface, type Interface } from 'node:readline';
import type { ScriptSession } from '../../index.ts';
import type { Host } from '../host.ts';
import { paintFor } from '../terminal/colours.ts';
import { complete } from './completion.ts';
import { HISTORY_SIZE, History } from './history.ts';

const FIRST_PROMPT = 'pig> ';
const LATER_PROMPT = '...> ';

/** The statements that are typed or piped in. Ctrl-C drops the one that is being typed, or ends the one that runs. */
export class Prompt {
  readonly isInteractive: boolean;
  readonly #session: ScriptSession;
  readonly #host: Host;
  readonly #history: History | undefined;
  readonly #lines: Interface;
  /** Lines that were pasted, or typed ahead. */
  readonly #waiting: string[] = [];
  #unfinished = '';
  #running: AbortController | undefined;
  #isClosed = false;
  #wake = (): void => {};

  constructor(session: ScriptSession, host: Host, signal: AbortSignal) {
    this.#session = session;
    this.#host = host;
    this.isInteractive = host.stdin.isTTY === true;
    this.#history = this.isInteractive ? new History(host.env) : undefined;
    const screen = host.stdout.isTTY ? host.stdout : host.stderr;
    this.#lines = createInterface({
      input: host.stdin,
      output: this.isInteractive ? screen : undefined,
      terminal: this.isInteractive,
      history: this.#history?.entries.slice(),
      historySize: HISTORY_SIZE,
      crlfDelay: Number.POSITIVE_INFINITY,
      completer: (line: string, done: (error: null, result: [string[], string]) => void) =>
        void complete(this.#unfinished + line, session).then((result) => done(null, result)),
      signal,
    });
    this.#lines.on('line', (line) => {
      this.#waiting.push(line);
      this.#wake();
    });
    this.#lines.on('close', () => {
      this.#isClosed = true;
      this.#wake();
    });
    this.#lines.on('SIGINT', () => this.#interrupt());
    signal.addEventListener('abort', () => this.#running?.abort(signal.reason));
  }

  /** Each comes with a signal for its run, which lasts until the next is asked for. */
  async *statements(): AsyncGenerator<{ text: string; signal: AbortSignal }> {
    try {
      for (let text = await this.#read(); text !== undefined; text = await this.#read()) {
        this.#remember(text);
        this.#running = new AbortController();
        yield { text, signal: this.#running.signal };
        this.#running = undefined;
      }
      if (this.isInteractive) this.#host.stderr.write('\n');
    } finally {
      this.#lines.close();
    }
  }

  async #read(): Promise<string | undefined> {
    for (;;) {
      if (this.#waiting.length === 0 && !this.#isClosed) this.#ask();
      while (this.#waiting.length === 0 && !this.#isClosed) await new Promise<void>((wake) => (this.#wake = wake));
      const line = this.#waiting.shift();
      const text = this.#unfinished + (line ?? '');
      this.#unfinished = '';
      // What is cut short by the end of the input is run, so that it is reported.
      if (line === undefined) return text.trim() === '' ? undefined : text.trimEnd();
      if (/^\s*(help|exit|\?)\s*$/i.test(text) || (text.trim() !== '' && !this.#session.isUnfinished(text)))
        return text;
      if (text.trim() !== '') this.#unfinished = `${text}\n`;
    }
  }

  #ask(): void {
    if (!this.isInteractive) return;
    const paint = paintFor(this.#host.stdout, this.#host.env);
    this.#lines.setPrompt(this.#unfinished ? paint('dim', LATER_PROMPT) : paint('cyan', FIRST_PROMPT));
    this.#lines.prompt(true);
  }

  #remember(text: string): void {
    if (!this.#history) return;
    this.#history.add(text);
    // Readline has noted each line by itself.
    Object.assign(this.#lines, { history: this.#history.entries.slice(0, HISTORY_SIZE) });
  }

  #interrupt(): void {
    this.#waiting.length = 0;
    if (this.#running) {
      this.#running.abort();
      return;
    }
    const wasEmpty = this.#unfinished === '' && this.#lines.line === '';
    this.#unfinished = '';
    this.#lines.write(null, { ctrl: true, name: 'e' });
    this.#host.stderr.write(wasEmpty ? '\nCtrl-D or quit leaves the shell.\n' : '^C\n');
    Object.assign(this.#lines, { line: '', cursor: 0, prevRows: 0 });
    this.#ask();
  }
}
