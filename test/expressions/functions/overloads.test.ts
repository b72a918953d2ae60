import { expect, test } from 'vitest';
import { Boxed } from '../../../src/columns/datum.ts';
import { findBuiltIn } from '../../../src/expressions/functions/function-table.ts';
import { dynamicField, openTupleField } from '../../../src/schema/nested-fields.ts';
import { call, operand, texts } from './call.ts';

const bytes = (text) => new Uint8Array(Buffer.from(text));

test('a name is found with its package, and never among those that every object has', () => {
  expect(findBuiltIn('org.apache.pig.builtin.UPPER')).toBe(findBuiltIn('UPPER'));
  for (const name of ['upper', 'constructor', '__proto__', 'my.UPPER']) expect(findBuiltIn(name)).toBeUndefined();
});

test('an unknown function is named, with the nearest and the way to supply it', () => {
  expect(() => call('Upper', [texts('a')])).toThrow(/no function "Upper". Did you mean "UPPER"\? .*REGISTER/);
  expect(() => call('com.example.SQRT', [texts('a')])).toThrow('Did you mean "SQRT"?');
  expect(() => call('POW', [texts('a')])).toThrow('Did you mean org.apache.pig.piggybank.evaluation.math.POW?');
  expect(() => call('com.example.Geocode', [texts('a')])).toThrow(
    `no function "com.example.Geocode". To supply it in JavaScript: REGISTER './udfs.js' AS my; and call "my.Geocode".`,
  );
});

test('arguments that fit no signature, or several, are refused with the choices', () => {
  expect(() => call('SQRT', [texts('4')])).toThrow('SQRT cannot take (chararray). It takes (double).');
  expect(() => call('ToDate', [operand('bytearray', [null])])).toThrow(
    'ToDate could take (bytearray) as (long) or (chararray). Cast the arguments.',
  );
});

test('a null argument gives a null, without a warning', () => {
  const warnings = [];
  const operands = [texts('abc', null, 'abc'), operand('long', [1n, 9n, null]), operand('int', [2, 0, 0])];
  expect(call('SUBSTRING', operands, { warnings })).toEqual(['b', null, null]);
  expect(warnings).toEqual([]);
});

test('only a wanted row warns or fails', () => {
  const warnings = [];
  const operands = [texts('a', 'bc'), operand('int', [5, 3]), operand('int', [6, 4])];
  call('SUBSTRING', operands, { wanted: Uint8Array.of(0b10), warnings });
  expect(warnings).toEqual(['failed-function: SUBSTRING: a text of length 2 has no part from 3 to 4.']);

  const dates = texts('soon', '1970-01-02');
  expect(call('ToDate', [dates], { wanted: Uint8Array.of(0b10) })[1].getTime()).toBe(86_400_000);
  expect(() => call('ToDate', [dates])).toThrow('ToDate: "soon" is no ISO 8601 datetime.');
});

test('a faulty constant pattern is refused before any row is read', () => {
  const literal = { kind: 'literal', type: 'chararray', text: 'yyyy-qq' };
  const operands = [{ kind: 'field', reference: 0 }, literal];
  expect(() => call('ToString', [operand('datetime', []), texts(literal.text)], { operands })).toThrow(
    expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.stringContaining('"qq" means nothing') }),
  );
});

test('a dynamic value counts as what it is', () => {
  const values = [new Boxed('chararray', 'é'), new Boxed('bytearray', bytes('é')), new Boxed('int', 250), null];
  const dynamic = operand(dynamicField(), values);
  expect(call('SIZE', [dynamic])).toEqual([1n, 2n, 1n, null]);
  expect(call('UPPER', [dynamic])).toEqual(['É', 'É', '250', null]);
  expect(call('CONCAT', [dynamic, dynamic])).toEqual([bytes('éé'), bytes('éé'), bytes('250250'), null]);
});

test('an open range gives each row as many arguments as it has fields', () => {
  const range = (...rows) =>
    operand(
      openTupleField(),
      rows.map((row) => row.map(bytes)),
      { spreads: true },
    );
  expect(call('CONCAT', [range(['a', 'b'], ['c', 'd', 'e'], ['f', 'g'])])).toEqual(['ab', 'cde', 'fg'].map(bytes));
  expect(call('INDEXOF', [texts('aba', 'aba'), range(['a'], ['a', '1'])])).toEqual([0, 2]);
  expect(() => call('UPPER', [range(['a'], ['a', 'b'])])).toThrow('UPPER cannot take (bytearray, bytearray).');
});

test('Assert ends the run at the first false', () => {
  expect(call('Assert', [operand('boolean', [true, null])])).toEqual([true, null]);
  expect(() => call('Assert', [operand('boolean', [true, false]), texts('a', 'too few')])).toThrow(
    expect.objectContaining({ code: 'ASSERTION_FAILED', message: 'an assertion failed: too few' }),
  );
});

test('UniqueID repeats nothing when a call is compiled again', () => {
  const ids = [1, 2, 3].flatMap(() => call('UniqueID', [], { rowCount: 4 }));
  expect(new Set(ids).size).toBe(12);
});

test('an invoker refuses a Java method that it lacks, and text that the method would', () => {
  expect(() => call('InvokeForString', [texts('a')], { settings: ['com.example.Names.clean'] })).toThrow(
    /cannot call the Java method "com.example.Names.clean".*REGISTER/,
  );
  expect(() => call('InvokeForInt', [texts('2147483648')], { settings: ['java.lang.Integer.parseInt'] })).toThrow(
    'is no whole number of 32 bits',
  );
});

test.each([
  ['\\Ga', '\\G'],
  ['\\X', '\\X'],
  ['\\p{InOgham}', 'the block Ogham'],
  ['(a)(?i)\\1', 'a backreference with (?i) in part of it'],
  ['(?<=a?+)b', 'an atomic group or possessive quantifier in a lookbehind'],
])('%s, which only Java can run, is an error even where a malformed pattern is a null', (pattern, feature) => {
  expect(() => call('REPLACE', [texts('a'), texts(pattern), texts('')])).toThrow(
    `uses ${feature}, which is not supported`,
  );
});

test.each([
  ['%-d', 'needs a width'],
  ['%.2d', 'cannot have a precision'],
  ['%+ d', 'has flags that clash'],
  ['100%', 'is no conversion'],
  ['%2$d', 'has no argument'],
  ['%f', 'cannot print this int'],
  ['%9999999999d', 'is too wide'],
])('the format %s %s', (format, problem) => {
  expect(() => call('SPRINTF', [texts(format), operand('int', [1])])).toThrow(problem);
});

test('a pattern too deep to compile is a clear error', () => {
  expect(() => call('REPLACE', [texts('a'), texts('('.repeat(50_000)), texts('')])).toThrow(
    expect.objectContaining({ code: 'LIMIT_EXCEEDED' }),
  );
});
