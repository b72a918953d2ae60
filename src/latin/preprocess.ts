import { MappedText } from '../errors/mapped-text.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { type Parameters, QUOTED_VALUE } from './parameters.ts';

const GAP = String.raw`(?:\s|--[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)`;
const NAMES = String.raw`(?:${GAP}|[\w,])`;

/** What decides where parameters are pasted. Strings and commands are here so that they hide the others. */
const TOKEN = new RegExp(
  [
    String.raw`(?<comment>--[^\n]*|/\*[^]*?(?:\*/|(?![^])))`,
    String.raw`(?<directive>(?=%)(?<=^[ \t]*|;[ \t]*|\{[ \t]*)%(?:declare|default)\b)`,
    String.raw`(?<macro>\bdefine${GAP}+\w+${GAP}*\(${NAMES}*\)${GAP}*returns\b${NAMES}+\{)`,
    // In a file command, neither `logs/*` nor `--all` begins a comment.
    String.raw`\b(?<=^[ \t]*|;[ \t]*)(?:sh|fs|cat|cp|mv|ls|rmf?|register)[ \t]+(?![=\s])(?:[^\s;'"]|[ \t](?!--\s|/\*\s)|'[^'\n]*'|"[^"\n]*")*`,
    String.raw`'[^'\\]*(?:\\.[^'\\]*)*'|\x60[^\x60]*\x60|[{}]`,
  ].join('|'),
  'gim',
);
const DECLARATION = new RegExp(
  String.raw`^[ \t]+(\w+)\s+(?:(${QUOTED_VALUE.source})(?:[ \t]*;)?|(\S+)(?:[ \t]+;)?)`,
  'd',
);

/** Obeys %declare and %default, and pastes in parameters. Comments stay as they are, and macros until they are called. */
export async function preprocess(source: MappedText, parameters: Parameters): Promise<MappedText> {
  const parts: MappedText[] = [];
  let [done, length] = [0, 0];
  const substituteUpTo = (end: number): void => {
    const part = parameters.substitute(source.slice(done, end));
    length += part.text.length - (end - done);
    parameters.requireExpandable(length, source.spanOf(done, end));
    parts.push(part);
  };
  const tokens = new RegExp(TOKEN);
  for (let token = tokens.exec(source.text); token; token = tokens.exec(source.text)) {
    const { comment, directive, macro } = token.groups ?? {};
    if (!(comment ?? directive ?? macro)) continue;
    substituteUpTo(token.index);
    if (directive) tokens.lastIndex = await declare(source, token, parameters);
    if (macro) skipToClosingBrace(tokens, source.text);
    done = tokens.lastIndex;
    if (!directive) parts.push(source.slice(token.index, done));
  }
  substituteUpTo(source.text.length);
  return MappedText.join(parts);
}

/** Gives where the declaration ends. */
async function declare(source: MappedText, token: RegExpExecArray, parameters: Parameters): Promise<number> {
  const [directive] = token;
  const start = token.index + directive.length;
  const match = DECLARATION.exec(source.text.slice(start));
  const range = match?.indices?.[2] ?? match?.indices?.[3];
  if (!match || !range || match[3] === '=') {
    const message = `${directive} takes a name and a value, as in ${directive} day '2026-01-31'.`;
    throw new PigpipeError('SYNTAX', message, { at: source.spanOf(token.index, start) });
  }
  if (directive.toLowerCase() === '%declare' || !parameters.has(match[1])) {
    await parameters.assign(match[1], source.slice(start + range[0], start + range[1]));
  }
  return start + match[0].length;
}

function skipToClosingBrace(tokens: RegExp, text: string): void {
  for (let depth = 1; depth > 0; ) {
    const [token] = tokens.exec(text) ?? [];
    if (token === undefined) {
      tokens.lastIndex = text.length;
      return;
    }
    if (token === '}') depth--;
    else if (token === '{' || /^define/i.test(token)) depth++;
  }
}
