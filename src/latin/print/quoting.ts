// Pig reads a script three times. It decodes \u escapes, then pastes in parameters and turns \$ into $, and then parses.
import { quote } from '../../errors/quote.ts';
import { pigCannot } from './refuse.ts';

const ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\b': '\\b',
  '\f': '\\f',
  '\\': '\\\\',
  "'": "\\'",
  $: '\\$',
};

/** Also what a terminal or an editor would obey or hide, and half of a surrogate pair. */
const SPECIAL = /[\\'$\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

export function quoteString(text: string): string {
  const escaped = text.replace(SPECIAL, (found) => ESCAPES[found] ?? found.split('').map(unicodeEscape).join(''));
  // The second reading takes any \' for an escape, and would go on to obey a %declare within the next string.
  return text.endsWith('\\') ? `'${escaped}'/*'*/` : `'${escaped}'`;
}

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Between back-ticks, the only escape is that of a parameter. */
export function quoteCommand(command: string): string {
  const what = `spell the command ${quote(command)}`;
  if (command.includes('`')) pigCannot(what, 'Write $(…) in place of its back-ticks.');
  if (/\\[u$]/.test(command)) pigCannot(what, 'It would take the \\u or \\$ for its own: put the command in a file.');
  return `\`${command.replace(/\$(?=\{?_*[A-Za-z])/g, '\\$')}\``;
}

/** A function with the arguments of its constructor. */
export function spellConstructor(name: string, values: readonly string[]): string {
  return `${name.replaceAll('$', '\\$')}(${values.map(quoteString).join(', ')})`;
}
