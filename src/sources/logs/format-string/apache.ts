import { quote } from '../../../errors/quote.ts';
import { SERVER_ESCAPES } from '../../../kernels/constants.ts';
import { refuseFormat } from '../refuse-format.ts';
import { strftimeVariable } from './strftime.ts';
import { unescaped } from './unescaped.ts';
import { type FormatString, type Variable, variable } from './variables.ts';

/** Conditions on the status may come on either side of the argument. They only turn a value into a dash. */
const DIRECTIVE = /%[<>!\d,]*(?:\{([^}]*)\})?[<>!\d,]*(\^\w\w|.?)/gs;
const QUOTED = /^"((?:[^"\\]|\\.)*)"(?:\s+[\w.-]+)?$/s;
/** Directives of strftime that are a character apart, as the manual shows them, are one time. */
const SPLIT_TIME = /%\{([^}]*%[^}]*)\}t([ .,:T]?)%\{(?:(?:begin|end):)?([^}]*%[^}]*|[mu]sec_frac)\}t/;

/** The variable for a letter, or for a letter and its argument. */
export const DIRECTIVES = {
  a: 'remote_addr',
  '{c}a': 'peer_addr',
  A: 'server_addr',
  b: 'body_bytes_sent',
  B: 'body_bytes_sent',
  D: 'request_micros',
  f: 'request_filename',
  h: 'remote_host',
  '{c}h': 'peer_host',
  H: 'server_protocol',
  I: 'request_length',
  k: 'keepalive_requests',
  l: 'remote_ident',
  L: 'log_id',
  '{c}L': 'connection_log_id',
  m: 'request_method',
  O: 'bytes_sent',
  p: 'server_port',
  '{canonical}p': 'server_port',
  '{local}p': 'server_port',
  '{remote}p': 'remote_port',
  P: 'pid',
  '{pid}P': 'pid',
  '{tid}P': 'tid',
  '{hextid}P': 'tid',
  q: 'query',
  r: 'request',
  R: 'handler',
  s: 'status',
  S: 'bytes_transferred',
  t: 'time_local',
  '{sec}t': 'time_seconds',
  '{msec}t': 'time_millis',
  '{usec}t': 'time_micros',
  '{msec_frac}t': 'msec_frac',
  '{usec_frac}t': 'usec_frac',
  T: 'request_time',
  '{s}T': 'request_time',
  '{ms}T': 'request_millis',
  '{us}T': 'request_micros',
  u: 'remote_user',
  U: 'uri',
  v: 'server_name',
  V: 'host',
  X: 'connection_status',
  '^FB': 'first_byte_micros',
} as const;

/** What goes before the argument of the letters that take any name. */
export const PREFIXES = {
  i: 'http_',
  o: 'sent_http_',
  C: 'cookie_',
  e: 'env_',
  n: 'note_',
  c: 'ssl_',
  x: '',
  '^ti': 'trailer_',
  '^to': 'sent_trailer_',
} as const;

/** Apache's `LogFormat`: the format alone, or as it stands in a configuration file. */
export function parseApacheFormat(pasted: string, isDirective: boolean): FormatString {
  const format = withWholeTimes(unescaped(withoutQuotes(pasted.replace(/\\\r?\n/g, ''), isDirective)));
  const parts: (string | Variable)[] = [];
  let position = 0;
  for (const { 0: directive, 1: argument, 2: letter, index } of format.matchAll(DIRECTIVE)) {
    parts.push(format.slice(position, index), ...partsOf(directive, letter, argument));
    position = index + directive.length;
  }
  return { parts: [...parts, format.slice(position)], escapes: SERVER_ESCAPES };
}

function withoutQuotes(text: string, isDirective: boolean): string {
  if (isDirective) {
    const rest = text.replace(/^\w+\s+/, '');
    const format =
      QUOTED.exec(rest) ?? /^'(.*)'(?:\s+[\w.-]+)?$/.exec(rest) ?? /^([^\s"']+)(?:\s+[\w.-]+)?$/.exec(rest);
    return format?.[1] ?? refuseFormat('give one LogFormat, with its format in quotes and then at most a nickname.');
  }
  // The quotes of "%r" alone are in the log.
  const inside = QUOTED.exec(text)?.[1];
  return inside?.match(/%.*[^{] .*%|\\"/) ? inside : text;
}

function withWholeTimes(format: string): string {
  const joined = format
    .replace(/%\{((?:begin:|end:)?)sec\}t\.%\{\1[mu]sec_frac\}t/, '%{sec}t')
    .replace(
      SPLIT_TIME,
      (_, first, between, second) => `%{${first}${between}${second.replace(/^([mu])sec_frac/, '%_$1')}}t`,
    );
  return joined === format ? format : withWholeTimes(joined);
}

function partsOf(directive: string, letter: string, given: string | undefined): (string | Variable)[] {
  if (letter === '%') return ['%'];
  const argument = (letter === 't' ? given?.replace(/^(begin|end)(:|$)/, '') : given) || undefined;
  const key = argument === undefined ? letter : `{${argument}}${letter}`;
  if (key === 't') return ['[', variable(DIRECTIVES.t), ']'];
  if (Object.hasOwn(DIRECTIVES, key)) return [variable(DIRECTIVES[key as keyof typeof DIRECTIVES])];
  if (argument !== undefined && letter === 't') return [strftimeVariable(argument)];
  if (argument === undefined || !Object.hasOwn(PREFIXES, letter)) refuseFormat(`Apache has no ${quote(directive)}.`);
  return [variable(PREFIXES[letter as keyof typeof PREFIXES] + argument.toLowerCase().replace(/\W/g, '_'))];
}
