import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { printable } from '../../errors/quote.ts';
import type { Split } from '../source.ts';
import { LineBuffer } from './line-buffer.ts';

/** A value that goes against what was inferred, or has two readings. It stops the run, since a null would lose it. */
export class Contradiction extends Error {
  readonly #line: number;

  /** The message includes the remedy, and the line counts from the start of the split. */
  constructor(message: string, line: number) {
    super(message);
    this.#line = line;
  }

  /** The error to raise, with the line of the file. */
  async located(split: Split): Promise<PigpipeError> {
    const line = (await linesBefore(split)) + this.#line;
    return new PigpipeError('BAD_INPUT', `${printable(split.input.name)}:${line}: ${this.message}`);
  }
}

async function linesBefore({ input, start }: Split): Promise<number> {
  if (start === 0) return 0;
  const lines = await LineBuffer.open({ input, start: 0, end: start });
  try {
    for (let block = await lines.next(); block; block = await lines.next()) {
      lines.consume(block.stop, lines.workspace.kernels.countLineEnds(block.start, block.stop));
    }
    return lines.lineCount;
  } finally {
    await lines.close();
  }
}
