import { expect, test } from 'vitest';
import { compileScript, load, logFormat } from '../../../src/index.ts';
import { pigpipe } from '../../support/command.ts';
import { EXAMPLE_LOG, inDirectory } from '../../support/files.ts';
import { collector, loadText, read, threaded } from '../../support/streams.ts';

const { raw } = String;
const NGINX =
  '$remote_addr - $remote_user [$time_local] "$request" $status $body_bytes_sent "$http_referer" "$http_user_agent"';
const APACHE = '%h %l %u %t "%r" %>s %b "%{Referer}i" "%{User-agent}i"';
const TIME = new Date('2024-02-29T19:00:00Z');

async function rowOf(format, line, options) {
  const warnings = [];
  const rows = await loadText(line, { using: logFormat(format, options) }).toArray({
    onWarning: (w) => warnings.push(w),
  });
  expect([rows.length, warnings]).toEqual([1, []]);
  return rows[0];
}

test.each([
  NGINX,
  `log_format main  '$remote_addr - $remote_user [$time_local] "$request" '  # the client's part
                    '$status $body_bytes_sent "$http_referer" '
                    "\\"\${http_user_agent}\\"";\n`,
  `'$remote_addr - $remote_user [$time_local] '\n '"$request" $status $body_bytes_sent "$http_referer" "$http_user_agent"';`,
  APACHE,
  APACHE.replaceAll('"', '\\"'),
  `"${APACHE.replaceAll('"', '\\"')}"`,
  `# From apache2.conf\nLogFormat "${APACHE.replaceAll('"', '\\"').replace('%>s ', '%>s \\\n')}" combined`,
])('%s reads what combined does', async (format) => {
  const expected = await load(EXAMPLE_LOG).toArray();
  const rows = await load(EXAMPLE_LOG, { using: format }).toArray(threaded(50_000));
  expect(rows.map((row) => ({ ident: null, ...row }))).toEqual(expected);
});

test.each([
  [
    NGINX,
    raw`2001:db8::1 - Ada L [01/Mar/2024:00:30:00 +0530] "-" 400 - "-" "say \"hi\" \x22 \\"`,
    {
      ip: '2001:db8::1',
      user: 'Ada L',
      time: TIME,
      method: null,
      url: null,
      protocol: null,
      status: 400,
      bytes: null,
      referrer: null,
      agent: 'say "hi" " \\',
    },
  ],
  [
    '"$a" "$b"',
    raw`"caf\xC3\xA9\t\xF0\x9F\x98\x80" "\x16\x03\xE9\xED\xA0\x80\q"`,
    { a: 'café\t😀', b: raw`\x16\x03\xE9\xED\xA0\x80\q` },
  ],
  ['$remote_addr:$remote_port $pid', '::1:5000 7', { ip: '::1', remote_port: 5000, pid: 7 }],
  [
    '$time_local $request $host',
    '01/Mar/2024:00:30:00 +0530 GET /a HTTP/2.0 b',
    { time: TIME, method: 'GET', url: '/a', protocol: 'HTTP/2.0', host: 'b' },
  ],
  ['$http_user_agent $status', 'Bot 5 (like 7) 200', { agent: 'Bot 5 (like 7)', status: 200 }],
  [
    '$time_iso8601\t$msec',
    '2024-03-01T00:30:00+05:30\t1709233200.001',
    { time: TIME, msec: new Date(TIME.getTime() + 1) },
  ],
  [
    '$http_x_forwarded_for $upstream_addr $upstream_status $upstream_response_time $request_time',
    '10.0.0.1, 10.0.0.2 a:80, b:80 : c:80 502, - : 200 0.100, - : 0.200 0.301',
    {
      http_x_forwarded_for: '10.0.0.1, 10.0.0.2',
      upstream_addr: 'a:80, b:80 : c:80',
      upstream_status: 200,
      upstream_response_time: 0.3,
      request_time: 0.301,
    },
  ],
  [
    'rt="$upstream_response_time" $upstream_status',
    'rt="-, -" -',
    { upstream_response_time: null, upstream_status: null },
  ],
  [
    '$scheme://$host$request_uri $uri$is_args$args',
    'https://a.example/b?c /b?c',
    { scheme: 'https', host: 'a.example', url: '/b?c', uri_is_args_args: '/b?c' },
  ],
  [
    `log_format j escape=json '{"u":"$remote_user","r":"$request","s":$status,"a":"$http_user_agent"}';`,
    raw`{"u":"","r":"","s":200,"a":"\"\u001b\ud83d\ude00\u00e9\n\\"}`,
    { user: null, method: null, url: null, protocol: null, status: 200, agent: '"\x1b😀é\n\\' },
  ],
  [`log_format n escape=none '"$a" $status';`, raw`"x" 1 \"y\" 200`, { a: 'x" 1 \\"y\\', status: 200 }],
  [
    '%v:%p %a %m %U%q %D %{ms}T %400,501{X-Trace-Id}i %{id}C 100%%',
    'example.com:443 ::1 GET /a?b=c 1500 1 - 7 100%',
    {
      server_name: 'example.com',
      server_port: 443,
      ip: '::1',
      method: 'GET',
      path: '/a',
      query: '?b=c',
      request_micros: 1500n,
      request_millis: 1n,
      http_x_trace_id: null,
      cookie_id: '7',
    },
  ],
  ['%{%Y-%m-%dT%H:%M:%S%z}t %s', '2024-03-01T00:30:00+0530 200', { time: TIME, status: 200 }],
  ['[%{%d/%b/%Y %T}t.%{msec_frac}t %{%z}t] %s', '[01/Mar/2024 00:30:00.000 +0530] 200', { time: TIME, status: 200 }],
  ['%{%a %b %e %T %Y %z}t %s', 'Fri Mar  1 00:30:00 2024 +0530 200', { time: TIME, status: 200 }],
  [
    '%{usec}t %{end:msec}t %{%H:%M}t',
    '1709233200000999 1709233200000 00:30',
    { time: TIME, time_millis: TIME, time_2: '00:30' },
  ],
])('%s', async (format, line, row) => {
  expect(await rowOf(format, line)).toEqual(row);
});

test.each(['Pacific/Auckland', 'America/St_Johns'])('the command reads the same instants in %s', (TZ) => {
  const { stdout } = pigpipe(['convert', '--from', '[$time_local] $time_iso8601', '--to', 'pig'], {
    input: '[01/Mar/2024:00:30:00 +0530] 1969-12-31T23:59:58Z\n',
    env: { ...process.env, TZ },
  });
  expect(stdout).toBe('2024-02-29T19:00:00.000Z\t1969-12-31T23:59:58.000Z\n');
});

test('options give a zone and types', async () => {
  const options = { timeZone: 'Asia/Kolkata', types: 'upstream_status:chararray, arg_n:int' };
  expect(await rowOf('$time_iso8601 "$upstream_status" $arg_n', '2024-03-01T00:30:00 "502, 200" 7', options)).toEqual({
    time: TIME,
    upstream_status: '502, 200',
    arg_n: 7,
  });
  expect(() => logFormat('$status', { types: 'stauts:long' })).toThrow('Did you mean "status"?');
});

test('lines that do not fit are counted, and so is text after the last field', async () => {
  const line = '::1 - - [01/Mar/2024:00:30:00 +0530] "GET / HTTP/1.1" 200 5 "-" "a"';
  const lines = [
    line,
    `host ${line}`,
    line.slice(0, -1),
    line.replace('200', 'OK'),
    '',
    `${line} "more"`,
    line.replace('01/M', '32/M'),
  ];
  for (const using of [NGINX, APACHE]) {
    expect(await read(loadText(lines.join('\r\n'), { using }).foreach('time'))).toEqual({
      rows: [[TIME], [TIME], [null]],
      warnings: [
        ['bad-record', 2],
        ['bad-record', 3],
        ['bad-record', 4],
        ['extra-fields', 6],
        ['failed-cast', 7],
      ],
    });
  }
});

test('a line that almost fits in countless ways is soon given up', async () => {
  const relation = loadText(`a b c d e 1\n${'x '.repeat(5000)}`, { using: '$a $b $c $d $e $status' });
  expect((await read(relation)).warnings).toEqual([['bad-record', 2]]);
});

test.each([
  ['%h %Y', 'Apache has no "%Y"'],
  ["log_format a '$b", 'never closed'],
  ["log_format a escape=xml '$b';", 'nginx has no "escape=xml"'],
  ["log_format a '$b';\nlog_format c '$d';", 'several directives'],
  ['$a\n$b', 'line break'],
  ['sislog', 'has no fields'],
  [/(\w+)/, 'has no fields'],
  ['(?<a>', 'Unterminated group'],
])('%s is refused', (format, message) => {
  expect(() => logFormat(format)).toThrow(message);
});

test('a script names a log, or gives its format', async () => {
  inDirectory({ a: 'code=200 /x\n', b: 'Dec 31 23:59:58 h app: hi\n' });
  const output = collector();
  const script = await compileScript(raw`
    a = LOAD 'a' USING Log('code=\$status \$uri'); DUMP a;
    a = LOAD 'a' USING Log('code=%>s %U', 'types=status:double'); DUMP a;
    a = LOAD 'a' USING Log('=(?<code>\\d+)') AS (n:int); DUMP a;
    b = LOAD 'b' USING Log('syslog', 'year=1969', 'timeZone=UTC'); b = FOREACH b GENERATE time; DUMP b;`);
  await script.run({ output });
  expect(output.text()).toBe('(200,/x)\n(200.0,/x)\n(200)\n(1969-12-31T23:59:58.000Z)\n');
});
