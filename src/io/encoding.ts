import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';

export interface EncodingOptions {
  /** Of text without a byte order mark, by its name on the web: `windows-1252`, `shift_jis`. UTF-16 is detected. */
  readonly encoding?: string;
}

export const UTF8 = 'utf-8';
export const ENCODING_ADVICE = 'Name its code page in the "encoding" option, such as windows-1252';

/** As much of a text as tells its encoding. */
export const SNIFFED_BYTES = 1024;
const LINE_FEED = 0x0a;

/** The standard name of an encoding, if there is one by this label. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label.replace(/^utf(?=16)/i, 'utf-').replace(/^latin-1$/i, 'latin1')).encoding;
  } catch {
    return undefined;
  }
}

/** What the start of some text shows wins over what was `given`, so that files of several kinds can be read together. */
export function encodingOf(head: Uint8Array, name: string, given = UTF8): string {
  const start = Buffer.from(head.subarray(0, 4)).toString('hex');
  if (start === 'fffe0000' || start === '0000feff') {
    const advice = 'Convert it first, as with `iconv -f UTF-32 -t UTF-8`.';
    throw new PigpipeError('UNSUPPORTED', `${quote(name)} is UTF-32 text. ${advice}`);
  }
  if (start.startsWith('efbbbf')) return UTF8;
  if (start.startsWith('fffe') || looksLikeUtf16(head, true)) return 'utf-16le';
  return start.startsWith('feff') || looksLikeUtf16(head, false) ? 'utf-16be' : given;
}

/** Turns the pieces of a text into UTF-8. Without a piece, it gives what is left of an unfinished character. */
export function transcoder(encoding: string): (bytes?: Uint8Array) => Buffer {
  const decoder = new TextDecoder(encoding);
  // Streaming also keeps Node 20 from taking windows-1252 for Latin-1, which has no euro sign.
  return (bytes) => Buffer.from(bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode());
}

/** Text in any script has line feeds, which UTF-16 pairs with a zero byte; and unlike binary data it has no U+0000. */
function looksLikeUtf16(head: Uint8Array, isLittleEndian: boolean): boolean {
  if (head.length < 4 || !head.subarray(0, SNIFFED_BYTES).includes(0)) return false;
  const view = new DataView(head.buffer, head.byteOffset, Math.min(head.length, SNIFFED_BYTES));
  const unitsIn = (order: boolean): number[] =>
    Array.from({ length: view.byteLength >> 1 }, (_, index) => view.getUint16(2 * index, order));
  const [units, swapped] = [unitsIn(isLittleEndian), unitsIn(!isLittleEndian)];
  const latinCount = (some: number[]): number => some.filter((unit) => unit < 0x100).length;
  if (units.includes(0) || latinCount(units) <= latinCount(swapped)) return false;
  const lineCount = units.filter((unit) => unit === LINE_FEED).length;
  const strayCount =
    swapped.filter((unit) => unit >> 8 === LINE_FEED || (unit & 0xff) === LINE_FEED).length - lineCount;
  return 2 * latinCount(units) > units.length || (lineCount > strayCount && latinCount(units) > lineCount);
}
