import { describe, expect, test } from 'vitest';
import { load } from '../../../src/index.ts';
import { inDirectory } from '../../support/files.ts';
import { loadText, read, threaded } from '../../support/streams.ts';

const SCHEMA = 'id:long, name:chararray, price:double, day:datetime, paid:boolean';
const HEADER = 'id,name,price,day,paid';
const [FIRST, SECOND] = ['1,"Zoë, Z",1234.5,2026-03-14,true', '2,Bo,-0.25,2026-04-03,false'];
const CLEAN = `${HEADER}\n${FIRST}\n${SECOND}\n`;
const ROWS = [
  { id: 1n, name: 'Zoë, Z', price: 1234.5, day: new Date('2026-03-14'), paid: true },
  { id: 2n, name: 'Bo', price: -0.25, day: new Date('2026-04-03'), paid: false },
];
const GERMAN = 'id;name;price;day;paid\r\n1;Zoë, Z;1.234,5;14.03.2026;TRUE\r\n2;Bo;-0,25;03.04.2026;FALSE\r\n';
const withPrices = (first, second = '-0.25') => CLEAN.replace('1234.5', first).replace('-0.25', second);
const withDays = (first, second) => CLEAN.replace('2026-03-14', first).replace('2026-04-03', second);

const FILES = Object.entries({
  'the clean file': CLEAN,
  'a byte order mark': `\ufeff${CLEAN}`,
  'UTF-16 with tabs': Buffer.from(`\ufeff${CLEAN.replace(/,(?! )/g, '\t')}`, 'utf16le'),
  'UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  'bare CR': CLEAN.replaceAll('\n', '\r'),
  'no last line end': CLEAN.trimEnd(),
  bars: CLEAN.replace(/,(?! )/g, '|'),
  'semicolons with decimal commas': GERMAN,
  'a sep= line': `sep=;\r\n${GERMAN}`,
  'a title': `Sales, March 2026\n\n${CLEAN}`,
  'a title with a comma above semicolons': `Sales, March\r\n${GERMAN}`,
  'a title as wide as the table': `Sales,,,,\n,,,,\n${CLEAN}`,
  'comments and blank lines first': `\n\n# Exported: 2026-05-01\n# By: Ada\n${CLEAN}`,
  'groups above the names': `Who,,What,,\n${CLEAN}`,
  'blank rows': `${HEADER}\n\n${FIRST}\n  \n${SECOND}\n\n\n`,
  'padded cells': CLEAN.replace(/,(?! )/g, ' ,  ').replaceAll('\n', ' \n'),
  'a delimiter at the end of each line': CLEAN.replaceAll('\n', ',\n'),
  'everything quoted': CLEAN.replace(/"[^"]*"|([^,\n]+)/g, (all, bare) => (bare ? `"${bare}"` : all)),
  'commas between thousands': withPrices('"1,234.50"'),
  'decimal commas between commas': withPrices('"1234,5"', '"-0,25"'),
  'spaces and apostrophes between thousands': withPrices("1'234.5").replace('\n2,', '\n2\u00a0,'),
  'no-break spaces between thousands': GERMAN.replace('1.234', '1\u00a0234'),
  'exponents and a typographic minus': withPrices('1.2345E+03', '\u22122.5e-1'),
  'a negative in brackets': withPrices('1234.5', '(0.25)'),
  'the day first': withDays('14/03/2026', '03/04/2026'),
  'the month first': withDays('3/14/2026 12:00 AM', '4/3/2026 0:00'),
  'the year first': withDays('2026/03/14', '2026.4.3'),
  'names of months': withDays('14-Mar-2026', '"Friday, April 3rd, 2026"'),
  'yes and no': CLEAN.replace('true', 'Yes').replace('false', 'NO'),
});

describe.each([undefined, SCHEMA])('with the schema %s', (schema) => {
  test.each(FILES)('%s', async (_, contents) => {
    inDirectory({ 'in.csv': contents });
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    expect(await load('in.csv', { schema }).toArray({ onWarning }), 'by name').toEqual(ROWS);
    expect(await loadText(contents, { schema }).toArray({ onWarning }), 'by contents').toEqual(ROWS);
    expect(warnings).toEqual([]);
  });

  test('what the start of a file shows holds for every split', async () => {
    const [header, ...records] = GERMAN.split(/(?<=\n)/);
    inDirectory({ 'in.csv': `\ufeffsep=;\r\nSales by day\r\n\r\n${header}${records.join('').repeat(3)}` });
    expect(await load('in.csv', { schema }).toArray(threaded(9))).toEqual([...ROWS, ...ROWS, ...ROWS]);
  });

  test.each([
    ['dateFormat', withDays('03/04/2026', '04/03/2026'), 'MM/dd/yyyy', ':2: "03/04/2026" in day may have the day or'],
    [
      'decimal',
      GERMAN.replace('1.234,5', '1.234').replace('-0,25', '7'),
      '.',
      ':2: "1.234" in price may be 1.234 or 1234',
    ],
    ['decimal', withPrices('7', '"1,234"'), ',', ':3: "1,234" in price may be 1234 or 1.234'],
    ['encoding', Buffer.from(CLEAN, 'latin1'), 'windows-1252', ':2: "Zo\ufffd, Z" in name is not UTF-8'],
  ])('what is ambiguous names the option %s, which settles it', async (option, contents, value, message) => {
    const failure = { code: 'BAD_INPUT', options: [option], message: expect.stringContaining(message) };
    await expect(loadText(contents, { schema, using: 'csv' }).toArray()).rejects.toMatchObject(failure);
    expect(await loadText(contents, { schema }).foreach('id').toArray()).toEqual([{ id: 1n }, { id: 2n }]);
    const rows = await loadText(contents, { schema, options: { [option]: value } }).toArray();
    const settled = {
      dateFormat: { day: new Date('2026-03-04') },
      decimal: { price: 1.234 },
      encoding: { name: 'Zoë, Z' },
    };
    expect(rows).toContainEqual(expect.objectContaining(settled[option]));
  });

  test('a row of bare delimiters is blank, whatever ends the lines', async () => {
    const text = `${CLEAN},,,,\n`;
    const rows = ROWS.map(Object.values);
    const readWith = (options, lineEnd = '\r\n') => read(loadText(text.replaceAll('\n', lineEnd), { schema, options }));
    const warnings = [['doubtful-guess', undefined]];
    expect(await readWith({}, '\n')).toEqual({ rows, warnings });
    expect(await readWith({})).toEqual({ rows, warnings });
    expect(await readWith({ blankRows: 'skip' })).toEqual({ rows, warnings: [] });
    expect((await readWith({ blankRows: 'keep' })).rows).toEqual([...rows, Array(5).fill(null)]);
  });
});

test('a header in a code page names the option', async () => {
  const relation = loadText(Buffer.from('caf\xe9,n\nx,1\n', 'latin1'));
  await expect(relation.describe()).rejects.toMatchObject({ options: ['encoding'] });
});

test('a stray byte in UTF-8 is a warning', async () => {
  const bytes = Buffer.concat([Buffer.from('word,n\nblåbær,1\n'), Buffer.from('caf\xe9,2\n', 'latin1')]);
  expect((await read(loadText(bytes))).warnings).toEqual([['invalid-utf8', 3]]);
});

test('a pattern reads what is never guessed at', async () => {
  const text = 'day\n03/04/26\n';
  const days = async (options, schema) => (await read(loadText(text, { using: 'csv', options, schema }))).rows.flat();
  expect(await days({})).toEqual(['03/04/26']);
  expect(await days({}, 'day:datetime')).toEqual([null]);
  expect(await days({ dateFormat: 'dd/MM/yyyy' })).toEqual(['03/04/26']);
  expect(await days({ dateFormat: 'MM/dd/yy' })).toEqual([new Date('2026-03-04')]);
  const swapped = loadText('day\n2026-03-04\n', { using: 'csv', options: { dateFormat: 'yyyy-dd-MM' } });
  expect(await swapped.toArray()).toEqual([{ day: new Date('2026-04-03') }]);
  for (const dateFormat of ['%d/%m/%Y', 'dd/mm/yyyy', 'DD/MM/YYYY', 'qq']) {
    await expect(days({ dateFormat })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT', options: ['dateFormat'] });
  }
});

test('what was detected can be shown', async () => {
  const [input] = await loadText(Buffer.from(`Sales by day\n${GERMAN}`, 'utf16le')).describeInputs();
  const options = { delimiter: ';', header: true, skip: 1, decimal: ',', encoding: 'utf-16le' };
  expect(input).toEqual({ location: 'stream', format: 'csv', options });
});
