import { readFileSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { csv, load, pigStorage } from '../../src/index.ts';
import { callOfFormat, formatInScript } from '../../src/latin/storage-functions.ts';
import { inDirectory } from '../support/files.ts';

const schema = 'a:int, b:int';
const inScript = (...values) => formatInScript('in', { name: 'Csv', values });

test('options reach a format that is named, made or detected', async () => {
  const directory = inDirectory();
  writeFileSync(`${directory}/in.csv`, '1:2\n');
  const options = { delimiter: ':' };
  for (const given of [{ options }, { using: 'pig', options }, { using: csv(), options }, { using: csv(options) }]) {
    expect(await load(`${directory}/in.csv`, { schema, ...given }).toArray()).toEqual([{ a: 1, b: 2 }]);
  }
  const relation = load(`${directory}/in.csv`, { schema, options });
  expect(await relation.describeInputs()).toMatchObject([{ location: `${directory}/in.csv`, format: 'csv', options }]);
  await relation.store(`${directory}/out.csv`, { options: { delimiter: '|' } });
  expect(readFileSync(`${directory}/out.csv`, 'utf8')).toBe('a|b\n1|2\n');
});

test('an option that is unknown or ill-typed is refused', async () => {
  expect(() => csv({ delimeter: ';' })).toThrow('csv does not take the "delimeter" option. Did you mean "delimiter"?');
  expect(() => pigStorage({ schema: 1 })).toThrow('the "schema" option of pig is true or false, not 1.');
  expect(() => load('a', { using: 'lines', options: { delimiter: ';' } })).toThrow(
    'lines does not take the "delimiter" option',
  );
  expect(() => load('a', { using: { ...csv() }, options: { header: true } })).toThrow('for a built-in format');
  expect(() => load('a', { delimiter: ';' })).toThrow('load has no option "delimiter"');
  await expect(load(Readable.from(['1\n']), { options: { colour: 1 } }).toArray()).rejects.toThrow('"colour"');
});

test('a script gives an option in each argument', () => {
  expect(inScript('=', 'tag=file').options).toEqual({ delimiter: '=', tag: 'file' });
  expect(callOfFormat(inScript('tag=file', 'delimiter=;')).values).toEqual([';', 'tag=file']);
  expect(() => inScript(';', 'file')).toThrow(`an option is written 'name=value', not "file".`);
  expect(() => inScript('tag=name')).toThrow(`is 'file' or 'path', not "name"`);
});
