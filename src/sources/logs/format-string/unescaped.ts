const CONTROLS: Record<string, string> = { t: '\t', n: '\n', r: '\r' };

/** A string of either server's configuration, whose other backslashes stand for themselves. */
export function unescaped(text: string): string {
  return text.replace(/\\(["'\\tnr])/g, (_, letter: string) => CONTROLS[letter] ?? letter);
}
