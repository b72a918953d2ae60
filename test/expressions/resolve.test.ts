import { expect, test } from 'vitest';
import { linesOf, relationOf } from '../plan/plans.ts';

const GROUPED = 'out = FOREACH (GROUP p BY city)';

const rowsOf = async (script) =>
  (await (await relationOf(script)).toArray()).map((row) => Object.values(row).join()).sort();

test("a nested operation falls back on the row's fields and the block's aliases", async () => {
  const script = `${GROUPED} { top = MAX(p.age); f = FILTER p BY age == top AND group != 'paris'; GENERATE FLATTEN(f.name); };`;
  expect(await rowsOf(script)).toEqual(['ada']);
});

test('what reads only the enclosing row is worked out there', async () => {
  const { plan } = await relationOf(`${GROUPED} { f = FILTER p BY age > AVG(p.age) - 1; GENERATE f; };`);
  expect((await linesOf([plan], false)).at(-1)).toBe(
    'foreach #2 generate filter(p by age > outer(AVG(p.age) - 1)) as f',
  );
});

test('the time is the same throughout a run', async () => {
  const script = 'a = FOREACH p GENERATE CurrentTime() AS t; out = FOREACH (ORDER a BY t) GENERATE t == CurrentTime();';
  expect(await rowsOf(script)).toEqual(['true', 'true', 'true', 'true']);
});

test.each([
  ['out = FILTER p BY aeg > 1;', 'no field "aeg".', 'aeg'],
  [`${GROUPED} GENERATE p.nmae;`, 'no field "nmae". Did you mean "name"?', 'nmae'],
  [`${GROUPED} { older = p.age; GENERATE oldr; };`, 'no field "oldr". Did you mean "older"?', 'oldr'],
  [`${GROUPED} { f = FILTER p BY grop == 'x'; GENERATE f; };`, 'no field "grop". Did you mean "group"?', 'grop'],
  [`${GROUPED} { unused = p.age + 1; GENERATE group; };`, 'cannot', '+'],
  ['out = FOREACH p GENERATE age.x;', 'only a tuple or a bag has fields, and this is of type int.', 'age'],
  ['out = FOREACH p { f = FILTER age BY $0 > 1; GENERATE f; };', 'a nested operation takes a bag', 'age'],
  ['out = FOREACH p GENERATE city .. name;', 'this range runs backwards, from $2 to $0.', 'city .. name'],
  ['out = FOREACH raw GENERATE .. $999999999;', 'a range may have at most 100000 columns.', '.. $999999999'],
  ['out = FOREACH p GENERATE c.sise;', 'no field "sise". Did you mean "size"?', 'sise'],
  ['out = LIMIT p age;', 'a limit cannot read a field of its input.', 'age'],
])('%s points at its mistake', async (script, message, underlined) => {
  const error = await (await relationOf(script)).describe().catch((thrown) => thrown);
  const [first, line, carets] = error.message.split('\n');
  expect(first).toContain(message);
  expect(line.slice(carets.indexOf('^'), carets.length)).toBe(underlined);
});

test('aliases that double at every line are refused before they fill the memory', async () => {
  const lines = Array.from({ length: 60 }, (_, index) => `a${index + 1} = a${index} + a${index};`);
  const relation = await relationOf(`out = FOREACH p { a0 = age; ${lines.join('\n')} GENERATE a60; };`);
  await expect(relation.describe()).rejects.toThrow(/script:2\d:.* more than 100000 operations/);
});

test('so is a built expression that doubles', async () => {
  const doubled = (r) => ({ n: Array.from({ length: 60 }).reduce((sum) => sum.add(sum), r.age) });
  await expect((await relationOf('out = LIMIT p 1;')).foreach(doubled).describe()).rejects.toThrow('more than 100000');
});

test('an expression that is too deep for the stack is refused', async () => {
  const deep = (r) => ({ n: Array.from({ length: 20_000 }).reduce((sum) => sum.add(1), r.age) });
  await expect((await relationOf('out = LIMIT p 1;')).foreach(deep).describe()).rejects.toThrow('nested too deeply');
});
