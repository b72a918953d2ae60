import { utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { load, logFormat } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { loadText, read, threaded } from '../../support/streams.ts';

const { raw } = String;
const options = { year: 2024, timeZone: '+05:30' };
const ROW = {
  time: new Date('2024-02-29T19:00:00Z'),
  facility: null,
  severity: null,
  host: 'web',
  app: 'sshd',
  pid: '12',
  msgid: null,
  data: null,
  message: 'hi: there',
};
const mapOf = (object) => new Map(Object.entries(object));

test.each([
  ['Mar  1 00:30:00 web sshd[12]: hi: there', {}],
  ['<34>Mar 1 00:30:00 web sshd: hi: there', { facility: 4, severity: 2, pid: null }],
  ['41 <191>Mar 01 00:30:00 sshd[12]: hi: there', { facility: 23, severity: 7, host: null }],
  [
    'Mar  1 00:30:00.250999 fe80:: postfix/smtp[12]:hi: there',
    { time: new Date('2024-02-29T19:00:00.25Z'), host: 'fe80::', app: 'postfix/smtp' },
  ],
  [
    '<0>Mar  1 2020 00:30:00 web sshd[12]:',
    { time: new Date('2020-02-29T19:00:00Z'), facility: 0, severity: 0, message: '' },
  ],
  [
    'Mar  1 00:30:00 web last message repeated 2 times',
    { app: null, pid: null, message: 'last message repeated 2 times' },
  ],
  ['2024-02-29T20:00:00.000123+01:00 web sshd[12]: hi: there', {}],
  ['<34>1 2024-02-29T19:00:00Z web sshd 12 ID47 - \ufeffhi: there', { facility: 4, severity: 2, msgid: 'ID47' }],
  ['<34>1 - - - - - -', { time: null, facility: 4, severity: 2, host: null, app: null, pid: null, message: null }],
  [
    raw`<165>1 1969-12-31T23:59:58Z web sshd 12 - [a@1 k="x\"] \]\\" n=""][origin ip="1" ip="2"][b] [hi]`,
    {
      time: new Date(-2000),
      facility: 20,
      severity: 5,
      data: mapOf({ 'a@1': mapOf({ k: 'x"] ]\\', n: '' }), origin: mapOf({ ip: '1,2' }), b: mapOf({}) }),
      message: '[hi]',
    },
  ],
])('%s', async (line, changes) => {
  const rows = await loadText(line, { using: logFormat('syslog', options) }).toArray({ strict: true });
  expect(rows).toEqual([{ ...ROW, ...changes }]);
});

test('what is not syslog is counted', async () => {
  const bad = [
    '<192>Mar  1 00:30:00 a b: c',
    'Mar  1 00:30',
    'Mar 32 00:30:00 a b: c',
    '<1>1 - a b c d [e f="g]',
    '<1>1 - a b',
  ];
  const { warnings } = await read(loadText([...bad, 'Feb 30 00:30:00 a b: c'].join('\n'), { using: 'syslog' }));
  expect(warnings).toEqual([...bad.map((_, index) => ['bad-record', index + 1]), ['failed-cast', 6]]);
});

const linesOn = (days) => days.map((day) => `${day} 12:00:00 web app: text\n`).join('');
const yearsOf = async (relation, run) => (await relation.toArray(run)).map(({ time }) => time.getUTCFullYear());

test('the year rolls over, wherever the splits are, and a late line keeps its own', async () => {
  inDirectory({
    in: linesOn(['Dec 31', 'Jan  1', 'Dec 31', 'Jan  2', 'Sep  9', 'Aug 30', 'Dec  1', 'Feb  2', 'Dec 31', 'Jan  1']),
  });
  const relation = load('in', { options: { year: 2020 } });
  for (const run of [{}, { tuning: { batchRows: 1 } }, threaded(7), threaded(70)]) {
    expect(await yearsOf(relation, run)).toEqual([2020, 2021, 2020, 2021, 2021, 2021, 2021, 2022, 2022, 2023]);
  }
});

test('without a year, a file starts before it was last written, and a stream before now', async () => {
  inDirectory({ 'logs/a': linesOn(['Dec 31', 'Jan  1']), 'logs/b': linesOn(['Jan  2']) });
  for (const name of ['logs/a', 'logs/b']) utimesSync(name, 0, new Date('2015-01-02T13:00:00Z'));
  for (const run of [{}, threaded(20)]) expect(await yearsOf(load('logs'), run)).toEqual([2014, 2015, 2015]);
  const [{ time }] = await loadText(linesOn(['Jun 15'])).toArray();
  expect(Math.abs((Date.now() - time.getTime()) / 86_400_000 - 182)).toBeLessThan(185);
});

test.each([
  ['Mar  1 00:30:00 web sshd[12]: a, b, c', 'syslog'],
  ['2024-03-01T00:30:00+01:00 web kernel: a=1 b=2', 'syslog'],
  ['<34>1 - - - - - -', 'syslog'],
  ['2024-03-01T00:30:00Z INFO main: started', 'pig'],
  ['level=info msg="a, b"', 'logfmt'],
  ['name=value', 'pig'],
  ['a=1\tb=2', 'pig'],
])('%s is detected as %s', async (line, format) => {
  expect(await loadText(`${line}\n${line}\n`).describeInputs()).toMatchObject([{ format }]);
  expect(await loadText(line, { schema: 'line:chararray' }).describeInputs()).toMatchObject([{ format: 'pig' }]);
});
