import { quote } from '../../../errors/quote.ts';
import { JSON_ESCAPES, NO_ESCAPES, SERVER_ESCAPES } from '../../../kernels/constants.ts';
import { refuseFormat } from '../refuse-format.ts';
import { unescaped } from './unescaped.ts';
import { type FormatString, variable } from './variables.ts';

/** A comment, a string in either quotes, a bare word, or a quote that is left open. */
const TOKEN = /#.*|'((?:[^'\\]|\\[\s\S])*)'|"((?:[^"\\]|\\[\s\S])*)"|([^\s;'"][^\s;]*)|(['"])/g;
/** The strings of a directive, pasted without it. */
const ONLY_STRINGS = /^(escape=\w+\s+)?('([^'\\]|\\.)*'\s*)+;?$/;
const ESCAPES = new Map([
  ['escape=default', SERVER_ESCAPES],
  ['escape=json', JSON_ESCAPES],
  ['escape=none', NO_ESCAPES],
]);

/** nginx's `log_format`: the format alone, or as it stands in a configuration file. */
export function parseNginxFormat(pasted: string, isDirective: boolean): FormatString {
  const words = isDirective ? wordsOf(pasted).slice(2) : ONLY_STRINGS.test(pasted) ? wordsOf(pasted) : undefined;
  const escaping = (words?.[0]?.startsWith('escape=') && words.shift()) || 'escape=default';
  const pieces = (words?.join('') ?? pasted).split(/\$(\w+|\{\w+\})/);
  return {
    parts: pieces.map((piece, index) => (index % 2 === 0 ? piece : variable(piece.replace(/[{}]/g, '').toLowerCase()))),
    escapes: ESCAPES.get(escaping) ?? refuseFormat(`nginx has no ${quote(escaping)}.`),
  };
}

function wordsOf(text: string): string[] {
  const words = [...text.matchAll(TOKEN)].flatMap(([, single, double, bare, open]) => {
    if (open) refuseFormat('a quote is never closed.');
    const word: string | undefined = single ?? double ?? bare;
    return word === undefined ? [] : unescaped(word);
  });
  if (words.lastIndexOf('log_format') > 0) refuseFormat('it has several directives. Give the one that wrote the log.');
  return words;
}
