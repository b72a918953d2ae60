import { quote } from '../../errors/quote.ts';
import { parseApacheFormat } from './format-string/apache.ts';
import { formattedLayout } from './format-string/formatted-layout.ts';
import { parseNginxFormat } from './format-string/nginx.ts';
import type { LogLayout } from './log-layout.ts';
import { refuseFormat } from './refuse-format.ts';
import { regexLayout } from './regex-log.ts';

const LEADING_COMMENTS = /^(\s*#.*\n)*/;
const pasted = (text: string): string => text.replace(LEADING_COMMENTS, '').trim();

/** The first that a text shows decides its language. */
const LANGUAGES: readonly (readonly [sign: RegExp, layoutOf: (text: string) => LogLayout])[] = [
  [/^\s*log_format\s/m, (text) => formattedLayout(parseNginxFormat(pasted(text), true))],
  [/^\s*LogFormat\s/im, (text) => formattedLayout(parseApacheFormat(pasted(text), true))],
  [/\(\?P?<[^=!]/, regexLayout],
  [/\$\{?[a-z_]/i, (text) => formattedLayout(parseNginxFormat(text.trim(), false))],
  [/%[<>!\d,]*[a-z{^]/i, (text) => formattedLayout(parseApacheFormat(text.trim(), false))],
];

/** Whether a text describes a log's lines, and so is not the name of a format. */
export function isLogPattern(text: string): boolean {
  return LANGUAGES.some(([sign]) => sign.test(text));
}

export function patternLayout(text: string | undefined): LogLayout {
  const layout = LANGUAGES.find(([sign]) => sign.test(text ?? ''))?.[1](text ?? '');
  const problem = text === undefined ? 'the "format" option is missing' : `${quote(text)} has no fields`;
  return layout ?? refuseFormat(`${problem}. Write them as nginx's $status, as Apache's %s, or as (?<status>\\d+).`);
}
