const EXCERPT_LENGTH = 80;

/** Spells out control characters, so that text from a file cannot drive the terminal that shows a message. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) =>
    character === '\t' ? '\\t' : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** A name or a path, for a message. */
export function quote(text: string): string {
  return `"${printable(text)}"`;
}

/** The start of some data, for a message. */
export function excerpt(bytes: Uint8Array): string {
  const start = new TextDecoder().decode(bytes.subarray(0, EXCERPT_LENGTH));
  return quote(bytes.length > EXCERPT_LENGTH ? `${start}…` : start);
}
