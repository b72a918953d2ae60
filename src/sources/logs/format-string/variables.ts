// What is known of the variables of a format string. Apache's directives go by the names of nginx's variables.
import { parseLogTimes } from '../../../formats/text/parse-spans.ts';
import {
  SHAPE_LIST,
  SHAPE_NAME,
  SHAPE_NUMBER,
  SHAPE_TEXT,
  SHAPE_TIME,
  SHAPE_WORD,
} from '../../../kernels/constants.ts';
import type { ScalarKind } from '../../../schema/pig-type.ts';
import type { ParseValues } from '../log-layout.ts';
import { epochTimes, parseAnyTimes } from '../log-times.ts';
import { attempts } from '../log-values.ts';

/** How a variable is written. */
export interface Spelling {
  readonly type: ScalarKind;
  /** One of the kernels' constants for it. */
  readonly shape: number;
  readonly leastWidth?: number;
  /** What it starts with, which tells it from a variable right before it. */
  readonly startsWith?: string;
  readonly parse?: ParseValues;
}

export interface Variable extends Spelling {
  readonly name: string;
  /** The name of its column, unless that is taken. */
  readonly column: string;
}

/** Literal text and variables, in order. */
export interface FormatString {
  readonly parts: readonly (string | Variable)[];
  /** One of the kernels' constants for them. */
  readonly escapes: number;
}

const total = attempts((values) => values.reduce((sum, value) => sum + value));

export const SPELLINGS = {
  text: { type: 'chararray', shape: SHAPE_TEXT },
  word: { type: 'chararray', shape: SHAPE_WORD },
  name: { type: 'chararray', shape: SHAPE_NAME },
  list: { type: 'chararray', shape: SHAPE_LIST },
  path: { type: 'chararray', shape: SHAPE_TEXT, startsWith: '/' },
  query: { type: 'chararray', shape: SHAPE_WORD, startsWith: '?' },
  int: { type: 'int', shape: SHAPE_NUMBER },
  long: { type: 'long', shape: SHAPE_NUMBER },
  double: { type: 'double', shape: SHAPE_NUMBER },
  totalTime: { type: 'double', shape: SHAPE_LIST, parse: total },
  totalBytes: { type: 'long', shape: SHAPE_LIST, parse: total },
  lastStatus: { type: 'int', shape: SHAPE_LIST, parse: attempts((values) => values[values.length - 1]) },
  serverTime: { type: 'datetime', shape: SHAPE_TIME, leastWidth: 26, parse: parseLogTimes },
  isoTime: { type: 'datetime', shape: SHAPE_TIME, leastWidth: 19, parse: parseAnyTimes },
  seconds: { type: 'datetime', shape: SHAPE_NUMBER, parse: epochTimes(1) },
  milliseconds: { type: 'datetime', shape: SHAPE_NUMBER, parse: epochTimes(1e3) },
  microseconds: { type: 'datetime', shape: SHAPE_NUMBER, parse: epochTimes(1e6) },
} as const satisfies Record<string, Spelling>;

/** Each with its spelling and, if that is not its own name, its column. Any other variable is text. */
export const VARIABLES = {
  remote_addr: ['word', 'ip'],
  remote_host: ['word', 'ip'],
  remote_ident: ['word', 'ident'],
  remote_user: ['name', 'user'],
  time_local: ['serverTime', 'time'],
  time_iso8601: ['isoTime', 'time'],
  msec: ['seconds', 'time'],
  time_seconds: ['seconds', 'time'],
  time_millis: ['milliseconds', 'time'],
  time_micros: ['microseconds', 'time'],
  request_method: ['word', 'method'],
  request_uri: ['path', 'url'],
  uri: ['path', 'path'],
  document_uri: ['path', 'path'],
  args: ['word', 'query'],
  query_string: ['word', 'query'],
  query: ['query'],
  server_protocol: ['word', 'protocol'],
  status: ['int'],
  body_bytes_sent: ['long', 'bytes'],
  http_referer: ['text', 'referrer'],
  http_user_agent: ['text', 'agent'],
  http_x_forwarded_for: ['list'],
  proxy_add_x_forwarded_for: ['list'],
  host: ['word'],
  scheme: ['word'],
  server_name: ['word'],
  server_addr: ['word'],
  server_port: ['int'],
  remote_port: ['int'],
  pid: ['int'],
  connection: ['long'],
  connection_requests: ['int'],
  keepalive_requests: ['int'],
  connection_time: ['double'],
  session_time: ['double'],
  request_time: ['double'],
  request_millis: ['long'],
  request_micros: ['long'],
  first_byte_micros: ['long'],
  request_length: ['long'],
  bytes_sent: ['long'],
  bytes_received: ['long'],
  bytes_transferred: ['long'],
  gzip_ratio: ['double'],
  upstream_addr: ['list'],
  upstream_status: ['lastStatus'],
  upstream_connect_time: ['totalTime'],
  upstream_header_time: ['totalTime'],
  upstream_response_time: ['totalTime'],
  upstream_response_length: ['totalBytes'],
  upstream_bytes_sent: ['totalBytes'],
  upstream_bytes_received: ['totalBytes'],
} as const satisfies Record<string, readonly [keyof typeof SPELLINGS, string?]>;

export function variable(name: string): Variable {
  const known: readonly [keyof typeof SPELLINGS, string?] = Object.hasOwn(VARIABLES, name)
    ? VARIABLES[name as keyof typeof VARIABLES]
    : ['text'];
  return { ...SPELLINGS[known[0]], name, column: known[1] ?? name };
}
