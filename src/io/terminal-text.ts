import { printable } from '../errors/quote.ts';
import type { Chunks } from './write-chunks.ts';

/** Every control character but those of tabs and line ends. */
const CONTROL = /(?![\t\n]|\r\n)\p{Cc}/gu;

/** Bytes as a terminal may be given them: valid UTF-8, with what could drive the terminal spelled out. */
export async function* forTerminal(chunks: Chunks): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder();
  for await (const chunk of chunks) {
    yield Buffer.from(decoder.decode(chunk, { stream: true }).replace(CONTROL, printable));
  }
  const rest = decoder.decode();
  if (rest) yield Buffer.from(rest);
}
