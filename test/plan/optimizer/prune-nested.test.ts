import { expect, test } from 'vitest';
import { columnsOf, makeBatch } from '../../../src/columns/batch.ts';
import { fromValues, toValues } from '../../../src/columns/values.ts';
import { compileScript, load, pigStorage } from '../../../src/index.ts';
import { toArrowSchema, toPigFields } from '../../../src/schema/declared-fields.ts';
import { inDirectory } from '../../support/files.ts';
import { linesOf } from '../plans.ts';

const SCHEMA = `id:int, user:(name:chararray, home:(city:chararray, zip:int), tags:[chararray]),
  cart:{(item:chararray, price:int, size:(w:int, h:int))}, props:[int]`;
const ROWS = [
  '1\t(ada,(oslo,150),[os#mac,ui#dark])\t{(pen,2,(1,9)),(ink,7,(3,4))}\t[a#1,b#2]',
  '2\t(bo,,[os#bsd])\t{}\t[b#5]',
  '3\t\t\t',
  '1\t(cy,(rome,),)\t{(,3,)}\t[]',
];

/** A field and a value of it, with no more than is requested. */
function narrowed({ members, keys }, type) {
  if (keys) return { type, cut: (map) => map && new Map([...map].filter(([key]) => keys.includes(key))) };
  if (!members) return { type, cut: (value) => value };
  const parts = members.map((member) => ({ ...member, ...narrowed(member, type.fields[member.position].type) }));
  const cutTuple = (tuple) => tuple && parts.map(({ position, cut }) => cut(tuple[position]));
  return {
    type: { ...type, fields: parts.map(({ field, type }) => ({ name: field.name, type })) },
    cut: type.kind === 'bag' ? (bag) => bag?.map(cutTuple) ?? null : cutTuple,
  };
}

/** Leaves out all that it may, so a request that lacks something gives a wrong result. */
const frugal = {
  ...pigStorage(),
  fieldsToRead: () => ({ filters: 'inexact' }),
  async *read(split, request, context) {
    for await (const batch of pigStorage().read(split, { ...request, filters: [] }, context)) {
      const parts = request.fields.map((requested) => narrowed(requested, toPigFields([requested.field])[0].type));
      const schema = toArrowSchema(parts.map(({ type }, at) => ({ name: request.fields[at].field.name, type })));
      const columns = columnsOf(batch).map((column, at) =>
        fromValues(toValues(column, request.fields[at].field).map(parts[at].cut), schema.fields[at]),
      );
      yield makeBatch(schema, columns, batch.numRows);
    }
  },
};

test.each([
  ['FOREACH e GENERATE user.home.city', 'user.home.city'],
  ['FOREACH e GENERATE user.(name, home), user.home.zip', 'user.name, user.home'],
  ["FOREACH e GENERATE props#'b', props#'a', user.tags#'os'", "user.tags#'os', props#'a', props#'b'"],
  ['FOREACH e GENERATE props#(user.name)', 'user.name, props'],
  ["FOREACH e GENERATE props#'a', SIZE(props)", 'props'],
  ['FOREACH e GENERATE props IS NULL, user IS NULL, user.home IS NULL', 'user.home.city, props#()'],
  ['FOREACH e GENERATE SUM(cart.price), COUNT(cart)', 'cart.item, cart.price'],
  ['FOREACH e GENERATE COUNT_STAR(cart), IsEmpty(cart)', 'cart.item'],
  ['FOREACH (FOREACH e GENERATE id, FLATTEN(cart)) GENERATE id, size.h', 'id, cart.size.h'],
  ['FOREACH (FOREACH e GENERATE FLATTEN(user), FLATTEN(props)) GENERATE home.zip, value', 'user.home.zip, props'],
  ['FOREACH e { big = FILTER cart BY size.w > id; GENERATE big.item; }', 'id, cart.item, cart.size.w'],
  [
    'FOREACH e { a = ORDER cart BY price; b = LIMIT a 1; c = FOREACH b GENERATE size.h; GENERATE c; }',
    'cart.price, cart.size.h',
  ],
  ['FOREACH e { once = DISTINCT cart; GENERATE once.item; }', 'cart'],
  ['FOREACH (FILTER e BY user.home.zip > 100) GENERATE user.name', 'user.name, user.home.zip'],
  ["FOREACH (LIMIT (ORDER e BY id) 3) GENERATE props#'b'", "id, props#'b'"],
  ['FOREACH (RANK e) GENERATE $0, user.name', 'user.name'],
  ['FOREACH (DISTINCT (FOREACH e GENERATE user)) GENERATE user.name', 'user'],
  [
    'FOREACH (GROUP e BY user.name) { t = FOREACH e GENERATE user.home.zip; GENERATE group, t; }',
    'user.name, user.home.zip',
  ],
  [
    "FOREACH (JOIN e BY id, (FOREACH e GENERATE id, props AS p) BY id) GENERATE user.name, p#'a'",
    "id, user.name, props#'a'",
  ],
  ['FOREACH (UNION e, e) GENERATE user.name', 'user.name'],
  ['FOREACH (FOREACH e GENERATE (tuple(chararray, int))user.home AS h) GENERATE h.$0', 'user.home'],
  ['FILTER e BY user.home.zip > 100', 'id, user, cart, props'],
])('%s reads %s', async (operation, reads) => {
  inDirectory({ events: `${ROWS.join('\n')}\n` });
  const script = await compileScript(`e = LOAD '$events'; out = ${operation};`);
  const through = (using) => script.bind({ events: load('events', { using, schema: SCHEMA }) }).relation('out');
  const [cut, whole] = [await through(frugal), await through(pigStorage())];
  expect((await linesOf([cut.plan], true))[0].split('; ')[1]).toBe(`reads ${reads}`);
  const expected = await whole.toArray({ optimizer: false });
  expect(await cut.toArray()).toEqual(expected);
  expect(await whole.toArray()).toEqual(expected);
});

test('a source that leaves out a member that was asked for is refused', async () => {
  inDirectory({ events: ROWS[0] });
  const using = {
    ...frugal,
    read: (split, { fields: [user], ...request }, context) =>
      frugal.read(split, { ...request, fields: [{ ...user, members: user.members.slice(1) }] }, context),
  };
  const names = load('events', { using, schema: SCHEMA }).foreach((r) => ({ a: r.user.name, b: r.user.home }));
  await expect(names.toArray()).rejects.toThrow(/the source gave "user"/);
});
