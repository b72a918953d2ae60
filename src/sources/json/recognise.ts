import { isMostlyLines } from './layout.ts';

/** Whether text that no name tells of is JSON. */
export function recogniseJson(text: string, hasSchema: boolean): 'json' | 'jsonl' | undefined {
  // An object that is still open at the end of its line is a document.
  if (/^\s*\{[ \t]*"[^\r\n]*(\}[ \t]*[\r\n]|$)/.test(text)) return 'jsonl';
  if (/^\s*(\[\s*)?\{\s*"/.test(text)) return 'json';
  // An empty array, or live input that has paused after its first line. With a schema, these may be a map or a bag.
  if (!hasSchema && /^\s*(\[\s*\]|[[{])\s*$/.test(text)) return 'json';
  // The first line may be a banner, or the rest of a record that `tail` has cut.
  return /^\{ *"[^\r\n]*":/m.test(text) && isMostlyLines(text) ? 'jsonl' : undefined;
}
