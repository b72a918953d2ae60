import { inspect } from 'node:util';
import { expect } from 'vitest';
import { compileScript } from '../../src/index.ts';
import { bindAll } from '../../src/plan/bind.ts';
import { physicalOutline } from '../../src/plan/explain/physical-outline.ts';
import { optimize, RULE_NAMES } from '../../src/plan/optimizer/optimize.ts';
import { inDirectory } from '../support/files.ts';

const FILES = {
  p: 'ada\t36\tlondon\nbo\t19\tparis\ncy\t\tlondon\ndee\t52\t\n',
  c: 'london\tuk\t9\nparis\tfr\t2\nlyon\tfr\t1\n',
};

const LOADS = `
  p = LOAD 'p' AS (name:chararray, age:int, city:chararray);
  c = LOAD 'c' AS (city:chararray, country:chararray, size:long);
  raw = LOAD 'p';
`;

/** The relation `out` of a script that may read people `p`, cities `c`, and the people without a schema, `raw`. */
export async function relationOf(script) {
  inDirectory(FILES);
  return (await compileScript(LOADS + script)).relation('out');
}

export async function linesOf(plans, rules) {
  const { steps } = physicalOutline(optimize(await bindAll(plans, {}), rules));
  return steps.map(({ text, notes }) => [text.replace(/^\w+ = | using pig$/g, ''), ...notes].join('; '));
}

/** The plan with only these rules on, a step a line. Whatever the rules do, the rows must stay as they were. */
export async function planWith(names, script) {
  const relation = await relationOf(script);
  const optimizer = Object.fromEntries(RULE_NAMES.map((name) => [name, names.includes(name)]));
  const rows = async (options) => (await relation.toArray(options)).map((row) => inspect(row, { depth: null })).sort();
  const expected = await rows({ optimizer: false });
  expect(await rows({ optimizer })).toEqual(expected);
  expect(await rows({ optimizer: true })).toEqual(expected);
  return linesOf([relation.plan], optimizer);
}
