import * as naive from '../naive/operators.ts';
import { isScalar } from '../naive/values.ts';
import { need } from '../random/choices.ts';
import { fieldsOf } from '../random/expressions.ts';
import { listOf, matchingKeys } from '../random/keys.ts';
import { scopeOf } from '../random/scopes.ts';
import { sortedBy } from './rows.ts';

/** What a null dimension becomes, to tell it from the null of a total. */
const UNKNOWN = { chararray: 'unknown', bytearray: Buffer.from('unknown') };

const bagOf = ({ columns, isOrdered, isOpen }) => ({ bag: columns, isOrdered, isOpen });

/** One key is the group's value, and several are a tuple. */
const groupOf = (key) => (key.length === 1 ? key[0] : key);
const groupColumn = (members) => ({ name: 'group', type: members.length === 1 ? members[0].type : { tuple: members } });

/** Input as `collected` and `merge` want it: in the order of the keys, once those are widened to `types`. */
export function inKeyOrder(input, { keys, keyOf }, types) {
  const written = ({ code, type }, index) => (type === types[index] ? code : `${code}.cast('${types[index]}')`);
  return sortedBy(
    input,
    keys.map((key, index) => ({ code: `(r) => ${written(key, index)}`, of: (row) => keyOf(row)[index] })),
  );
}

function keyed(context, given, isSorted) {
  const { types, sides } = matchingKeys(given.map((input) => scopeOf(context, input)));
  const inputs = given.map((input, side) => (isSorted ? inKeyOrder(input, sides[side], types) : input));
  const members = types.map((type) => ({ name: context.newName(), type }));
  const named = (keys) => keys.map(({ code }, index) => `${members[index].name}: ${code}`).join(', ');
  const codeOf = ({ keys }) => `(r) => ${keys.length === 1 ? keys[0].code : `({ ${named(keys)} })`}`;
  const groups = naive.cogroup(inputs.map(({ rows }, side) => ({ rows, keyOf: sides[side].keyOf })));
  return { inputs, keyCodes: sides.map(codeOf), keyColumn: groupColumn(members), groups };
}

export function group(context, given) {
  const options = context.choose.of(['', '', '', ', { parallel: 1 }', ", { using: 'collected' }"]);
  const { inputs, keyCodes, keyColumn, groups } = keyed(context, [given], options.includes('collected'));
  return {
    code: `${inputs[0].code}.group(${keyCodes[0]}${options})`,
    columns: [keyColumn, { name: 'rows', type: bagOf(inputs[0]) }],
    rows: groups.map(({ key, bags }) => [groupOf(key), ...bags]),
  };
}

export function groupAll(_, input) {
  return {
    code: `${input.code}.groupAll()`,
    columns: [
      { name: 'group', type: 'chararray' },
      { name: 'rows', type: bagOf(input) },
    ],
    rows: input.rows.length > 0 ? [['all', input.rows]] : [],
    isOrdered: true,
  };
}

export function cogroup(context, first) {
  const { choose, newName, relations } = context;
  const isMerged = choose.oneIn(5);
  const given = [first, ...choose.several(choose.oneIn(4) ? 2 : 1, () => choose.of(relations))];
  const { inputs, keyCodes, keyColumn, groups } = keyed(context, given, isMerged);
  const bags = inputs.map((input) => ({ name: newName(), type: bagOf(input), isInner: choose.oneIn(4) }));
  const names = (columns) => JSON.stringify(columns.map(({ name }) => name));
  const options = [
    `by: [${keyCodes.join(', ')}]`,
    `bags: ${names(bags)}`,
    `inner: ${names(bags.filter(({ isInner }) => isInner))}`,
    ...(isMerged ? ["using: 'merge'"] : []),
  ];
  return {
    code: `${inputs[0].code}.cogroup([${listOf(inputs.slice(1))}], { ${options.join(', ')} })`,
    columns: [keyColumn, ...bags],
    rows: groups
      .filter((each) => bags.every(({ isInner }, side) => !isInner || each.bags[side].length > 0))
      .map((each) => [groupOf(each.key), ...each.bags]),
  };
}

export function cube({ choose }, input) {
  need(!input.isOpen);
  const fields = fieldsOf('r', input.columns);
  const dimensions = choose.some(
    3,
    fields.filter(({ type }) => isScalar(type)),
  );
  const others = fields.filter((field) => !dimensions.includes(field));
  const cubed = dimensions.slice(choose.below(dimensions.length + 1));
  const rolledUp = dimensions.filter((field) => !cubed.includes(field));
  const valuesOf = (chosen, row) => chosen.map(({ type, of }) => of(row) ?? UNKNOWN[type] ?? null);
  const rows = input.rows.flatMap((row) =>
    naive
      .groupings(valuesOf(cubed, row), valuesOf(rolledUp, row))
      .map((key) => [...key, ...others.map(({ of }) => of(row))]),
  );
  const names = (chosen) => JSON.stringify(chosen.map(({ name }) => name));
  const rollup = rolledUp.length > 0 ? `, { rollup: ${names(rolledUp)} }` : '';
  return {
    code: `${input.code}.${cubed.length > 0 ? `cube(${names(cubed)}${rollup})` : `rollup(${names(rolledUp)})`}`,
    columns: [
      groupColumn([...cubed, ...rolledUp]),
      { name: 'rows', type: { bag: [...cubed, ...rolledUp, ...others] } },
    ],
    rows: naive
      .cogroup([{ rows, keyOf: (row) => row.slice(0, dimensions.length) }])
      .map(({ key, bags }) => [groupOf(key), ...bags]),
  };
}
