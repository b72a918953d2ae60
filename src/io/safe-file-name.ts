/** Separators, what Windows refuses, a first character that hides a name, and a percent sign that looks like an escape. */
const UNSAFE = /[/\\:*?"<>|\p{Cc}]|^[._]|%(?=[\da-f]{2}|empty$)/giu;

/** A value as one visible name within a directory. Different values get different names. */
export function safeFileName(text: string): string {
  if (text === '') return '%empty';
  return text.replace(UNSAFE, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}
