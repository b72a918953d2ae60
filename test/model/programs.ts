// A program is JavaScript that calls the builder, made together with the model's rows for each of its relations.
//
// A relation is `{code, columns, rows}`. It has `isOrdered` if pigpipe promises the order of those rows, and `isOpen`
// if it has no schema; `columns` are then the positions that steps may read.
import fc from 'fast-check';
import { Choices, need, Unsuitable } from './random/choices.ts';
import { relationOfTable } from './random/tables.ts';
import { extend, foreach, summary } from './steps/foreach.ts';
import { cogroup, cube, group, groupAll } from './steps/groups.ts';
import { cross, join, joinOnName } from './steps/joins.ts';
import { countedLimit, distinct, filter, limit, order, rank, split } from './steps/rows.ts';
import { raggedUnion, reunion, union } from './steps/unions.ts';

const summarised = (grouping) => (context, input) => summary(context, grouping(context, input));

/** Each takes a context and a relation, and gives one relation or several. */
export const STEPS = {
  filter,
  foreach,
  extend,
  split,
  limit,
  countedLimit,
  distinct,
  order,
  rank,
  group,
  groupAll,
  cogroup,
  cube,
  groupSummary: summarised(group),
  totals: summarised(groupAll),
  cogroupSummary: summarised(cogroup),
  cubeSummary: summarised(cube),
  join,
  joinOnName,
  cross,
  union,
  reunion,
  raggedUnion,
};

const stepsAmong = (names) =>
  fc.record({
    name: fc.noBias(fc.constantFrom(...names)),
    numbers: fc.noBias(fc.array(fc.nat(839), { maxLength: 120, size: 'max' })),
  });

/** What `programOf` needs, in a form that shrinks. Up to `mostRounds` times, it takes a step from each list of names. */
export const recipes = (tables, mostRounds, ...round) =>
  fc.record({
    tables: fc.array(fc.noBias(tables), { minLength: 1, maxLength: 2 }),
    steps: fc
      .array(fc.tuple(...round.map(stepsAmong)), { minLength: 1, maxLength: mostRounds, size: 'max' })
      .map((rounds) => rounds.flat()),
  });

/** Steps that would give more than `mostValues`, those in bags included, are left out. */
export function programOf({ tables, steps }, mostValues) {
  const program = { lines: [], files: {}, relations: [], stepNames: [] };
  const declare = (code) => {
    const name = `r${program.lines.length}`;
    program.lines.push(`const ${name} = ${code};`);
    return name;
  };
  const add = (relation) => program.relations.push({ ...relation, code: declare(relation.code) });
  for (const [index, table] of tables.entries()) {
    const { files, ...relation } = relationOfTable(table, 'ab'[index]);
    Object.assign(program.files, files);
    add(relation);
  }
  let nameCount = 0;
  const shared = {
    declare,
    relations: program.relations,
    newName: () => `c${nameCount++}`,
    atMost: bounded(mostValues),
  };
  for (const { name, numbers } of steps) {
    const choose = new Choices(numbers);
    const input = choose.oneIn(6) ? choose.of(program.relations) : program.relations.at(-1);
    try {
      const made = [STEPS[name]({ ...shared, choose }, input)].flat();
      need(made.every(({ rows }) => roomAfter(rows, mostValues) >= 0));
      made.forEach(add);
      program.stepNames.push(name);
    } catch (error) {
      if (!(error instanceof Unsuitable)) throw error;
    }
  }
  return program;
}

/** A `flatMap` that gives up before it has made too many rows. */
const bounded = (most) => (items, rowsOf) => {
  const rows = [];
  for (const item of items) for (const row of rowsOf(item)) need(rows.push(row) <= most);
  return rows;
};

function roomAfter(value, room) {
  if (!Array.isArray(value)) return room - 1;
  return value.reduce((left, member) => (left < 0 ? left : roomAfter(member, left)), room);
}
