// LF, CRLF and CR each end a line.

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

export function withoutLineEnd(line: Uint8Array): Uint8Array {
  return line.subarray(0, line.at(-2) === CARRIAGE_RETURN && line.at(-1) === LINE_FEED ? -2 : -1);
}

export function findLineBreak(bytes: Buffer, from: number): number {
  const lineFeed = bytes.indexOf(LINE_FEED, from);
  const carriageReturn = bytes.subarray(0, lineFeed < 0 ? bytes.length : lineFeed).indexOf(CARRIAGE_RETURN, from);
  return carriageReturn < 0 ? lineFeed : carriageReturn;
}

/** Where the line after the one that holds `from` starts. */
export function endOfLine(bytes: Buffer, from: number): number {
  const lineBreak = findLineBreak(bytes, from);
  return lineBreak + (bytes[lineBreak] === CARRIAGE_RETURN && bytes[lineBreak + 1] === LINE_FEED ? 2 : 1);
}

/** Where the whole lines after `from` end; `from` if there is none. */
export function endOfLastLine(bytes: Buffer, from: number): number {
  const afterLineFeed = from + bytes.subarray(from).lastIndexOf(LINE_FEED) + 1;
  return afterLineFeed + bytes.subarray(afterLineFeed).lastIndexOf(CARRIAGE_RETURN) + 1;
}
