import { expect, test } from 'vitest';
import { logFormat } from '../../../src/index.ts';
import { loadText, read } from '../../support/streams.ts';

test('named groups are the columns, and one that takes no part is null', async () => {
  const using = logFormat(/(?<level>[a-z]+)( #(?<n>\S+))?: (?<text>.*)/gi, { types: { n: 'int' } });
  expect(await read(loadText('INFO #7: é 😀 INFO\n東京 WARN: \n\n!\nerror #-: x\nerror #y: z\n', { using }))).toEqual({
    rows: [
      ['INFO', 7, 'é 😀 INFO'],
      ['WARN', null, ''],
      ['error', null, 'x'],
      ['error', null, 'z'],
    ],
    warnings: [
      ['bad-record', 4],
      ['failed-cast', 6],
    ],
  });
});

test('bytes that are not UTF-8 spoil only their own field', async () => {
  const relation = loadText(Buffer.from('caf\xe9 caf\xc3\xa9\n', 'latin1'), { using: '(?P<a>\\S+) (?P<b>.+)' });
  expect(await read(relation)).toEqual({ rows: [['caf\ufffd', 'café']], warnings: [['invalid-utf8', 1]] });
});

test('a code page is warned of with the option that reads it', async () => {
  const bytes = Buffer.from('caf\xe9\n', 'latin1');
  await expect(loadText(bytes, { using: '(?<a>.+)' }).toArray({ strict: true })).rejects.toThrow('"encoding" option');
  expect(await loadText(bytes, { using: logFormat(/(?<a>.+)/, { encoding: 'windows-1252' }) }).toArray()).toEqual([
    { a: 'café' },
  ]);
});

test.each([
  ['2024-03-01 00:30:00,000', {}],
  ['29/Feb/2024:19:00:00 +0000', {}],
  ['2024/03/01 00:30:00', { dateFormat: 'yyyy/MM/dd HH:mm:ss' }],
  ['2024-01-03 00:30:00', { dateFormat: 'yyyy-dd-MM HH:mm:ss' }],
])('%s is a time', async (text, options) => {
  const using = logFormat(/(?<time>.+)/, { ...options, types: 'time:datetime', timeZone: 'Asia/Kolkata' });
  expect(await loadText(text, { using }).toArray()).toEqual([{ time: new Date('2024-02-29T19:00:00Z') }]);
});

test('a schema casts as the lines are read, so a failure is a bad record', async () => {
  const relation = loadText('a 1\nb x\n', { using: '(?<k>\\w) (?<v>\\w)', schema: 'key, value:int' });
  await expect(relation.foreach('key').toArray({ strict: true })).rejects.toThrow(
    'stream:2: "x" in value is not an int',
  );
});

test.each(['YYYY-MM-DD', 'dd/mm/yyyy'])(
  'the pattern %s of another language is refused, and not misread',
  (dateFormat) => {
    expect(() => logFormat(/(?<day>.*)/, { types: 'day:datetime', dateFormat })).toThrow('yyyy for the year');
  },
);
