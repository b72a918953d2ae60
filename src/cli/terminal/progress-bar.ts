import type { Progress } from '../../index.ts';
import type { Screen } from '../host.ts';
import { counted, printDuration, printSize } from '../wording.ts';
import type { Paint } from './colours.ts';

/** Work that is over sooner needs no bar. */
const DELAY_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

/** One line at the foot of a terminal, which is taken away before anything else is printed. */
export class ProgressBar {
  hasShown = false;
  readonly #screen: Screen;
  readonly #write: (text: string) => void;
  readonly #paint: Paint;
  readonly #yieldsToLiveRows: boolean;
  readonly #timer = setInterval(() => this.#draw(), REDRAW_MS).unref();
  readonly #restorers: (() => void)[] = [];
  #progress: Progress | undefined;
  #jobStart = performance.now();
  #quietSince = performance.now();
  #isDrawn = false;
  #isAtLineStart = true;

  /** With `yieldsToLiveRows`, there is no bar among the rows that come from a stream, as from `tail -f`. */
  constructor(screen: Screen, paint: Paint, { yieldsToLiveRows }: { yieldsToLiveRows: boolean }) {
    this.#screen = screen;
    this.#write = screen.write.bind(screen);
    this.#paint = paint;
    this.#yieldsToLiveRows = yieldsToLiveRows;
  }

  readonly update = (progress: Progress): void => {
    // Each job of a script counts from zero.
    if (progress.bytesRead < (this.#progress?.bytesRead ?? 0)) this.#jobStart = performance.now();
    this.#progress = progress;
  };

  /** Whoever writes to these need not know of the bar: a DUMP, a shell command, or a UDF's `console.log`. */
  makeWayFor(screens: readonly Screen[]): void {
    for (const screen of screens) {
      const { write } = screen;
      screen.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
        this.#erase();
        this.#quietSince = performance.now();
        if (chunk.length > 0) this.#isAtLineStart = ['\n', 10].includes(chunk[chunk.length - 1]);
        return Reflect.apply(write, screen, [chunk, ...rest]);
      };
      this.#restorers.unshift(() => (screen.write = write));
    }
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#erase();
    for (const restore of this.#restorers.splice(0)) restore();
  }

  #draw(): void {
    const progress = this.#progress;
    const now = performance.now();
    if (!progress?.bytesRead || !this.#isAtLineStart || now - this.#quietSince < DELAY_MS) return;
    if (this.#yieldsToLiveRows && progress.totalBytes === undefined && progress.rowsWritten > 0) {
      this.#erase();
      return;
    }
    const words = describeProgress(progress, (now - this.#jobStart) / 1000);
    // A line that wrapped could not be erased.
    const room = (this.#screen.columns || 80) - 1;
    const width = Math.min(BAR_WIDTH, room - words.length - 1);
    const bar =
      progress.totalBytes && width >= 5 ? `${this.#bar(progress.bytesRead / progress.totalBytes, width)} ` : '';
    this.#write(`${ERASE_LINE}${bar}${words.slice(0, room)}`);
    this.#isDrawn = this.hasShown = true;
  }

  #bar(share: number, width: number): string {
    const filled = Math.floor(share * width);
    return this.#paint('cyan', '█'.repeat(filled)) + this.#paint('dim', '░'.repeat(width - filled));
  }

  #erase(): void {
    if (this.#isDrawn) this.#write(ERASE_LINE);
    this.#isDrawn = false;
  }
}

function describeProgress({ rowsRead, rowsWritten, bytesRead, totalBytes }: Progress, seconds: number): string {
  const [rows, rate] = [counted(rowsRead, 'row'), `${printSize(bytesRead / seconds)}/s`];
  const elapsed = printDuration(Math.round(seconds));
  if (!totalBytes) return `${printSize(bytesRead)}  ${rows}  ${rate}  ${elapsed}`;
  if (bytesRead >= totalBytes) return `all read  ${counted(rowsWritten, 'row')} out  ${elapsed}`;
  const left = printDuration(Math.ceil((seconds * (totalBytes - bytesRead)) / bytesRead));
  return `${Math.floor((100 * bytesRead) / totalBytes)}%  ${rows}  ${rate}  ${left} left`;
}
