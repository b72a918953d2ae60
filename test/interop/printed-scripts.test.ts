import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { count, javaFunction, javaStorage, lit, load, pigStorage, toPigLatin } from '../../src/index.ts';
import { filesOf } from '../conformance/cases.ts';
import { comparableLines } from '../conformance/comparable-lines.ts';
import { EXAMPLE_LOG, ROOT } from '../support/files.ts';
import { installPig } from '../support/pig/install-pig.ts';
import { startPig } from '../support/pig/start-pig.ts';
import { collector } from '../support/streams.ts';
import { writeFiles } from '../support/write-files.ts';
import { FILES, JOBS, orders, people, SORTED_JOBS } from './printed-jobs.ts';

let pig: Awaited<ReturnType<typeof startPig>>;
beforeAll(async () => {
  pig = await startPig();
  process.chdir(pig.directory);
}, 600_000);
beforeEach(() => {
  pig.reset({ ...filesOf({ script: '', sections: [] }), ...FILES, 'access.log': readFileSync(EXAMPLE_LOG) });
});
afterAll(async () => {
  process.chdir(ROOT);
  await pig.stop();
});

async function runInPig(script) {
  writeFiles('.', { 'job.pig': script });
  const { status, stdout, stderr } = await pig.run(['job.pig']);
  expect(
    status,
    `${script}\n${stderr
      .match(/^.*(ERROR|Exception).*$/gm)
      ?.slice(0, 3)
      .join('\n')}`,
  ).toBe(0);
  return stdout;
}

async function dumped(relation) {
  const output = collector();
  await relation.dump({ output });
  return output.text();
}

const withFlags = (jobs, flags) => Object.entries(jobs).map(([name, relation]) => [name, relation, flags]);

test.each([...withFlags(SORTED_JOBS, ['ordered']), ...withFlags(JOBS, [])])(
  'Pig gives our rows for %s',
  async (_, relation, flags) => {
    const [script, ours] = [await relation.toPigLatin(), await dumped(relation)];
    expect(ours).not.toBe('');
    expect(comparableLines(await runInPig(script), flags), script).toEqual(comparableLines(ours, flags));
  },
);

test('what Pig stores, in several formats at once, reads back as the rows that we have', async () => {
  const relation = people.join(orders, { on: 'name' }).extend(() => ({ note: 'a, "b"' }));
  const formats = {
    stored: pigStorage({ delimiter: '|', schema: true }),
    bin: 'bin',
    csv: 'csv',
    tsv: 'tsv',
    jsonl: 'jsonl',
  };
  await runInPig(await toPigLatin(Object.entries(formats).map(([into, using]) => ({ relation, into, using }))));
  const ours = comparableLines(await dumped(relation), []);
  const schema =
    'name:chararray, age:int, score:double, city:chararray, id:int, item:chararray, qty:int, price:double, note:chararray';
  const names = (await relation.describe()).fields.map(({ name }) => name);
  for (const [path, using] of Object.entries(formats)) {
    const back = load(path, { using, schema: path.endsWith('sv') ? schema : undefined });
    expect(comparableLines(await dumped(back), []), path).toEqual(ours);
    if (path !== 'bin')
      expect(
        (await back.describe()).fields.map(({ name }) => name),
        path,
      ).toEqual(names);
  }
});

test('Pig overwrites an output whose path needs quoting', async () => {
  const script = await people.limit(2).toPigLatin({ into: "it's $out", overwrite: true });
  writeFiles('.', { "it's $out/old": 'x\n' });
  await runInPig(script);
  expect(await load("it's $out", { using: 'pig' }).toArray()).toHaveLength(2);
});

test('Pig describes, explains and illustrates', async () => {
  const relation = people.group('city').foreach((g) => ({ city: g.group, n: count(g.rows) }));
  const outputs = ['describe', 'explain', 'illustrate'].map((statement) => ({ relation, statement }));
  const printed = await runInPig(await toPigLatin(outputs));
  expect(printed).toMatch(/^relation_3: \{city: chararray,n: long\}\n[\s\S]*Logical Plan[\s\S]*\| relation_3 /);
});

test('Pig runs Java classes from a registered jar', async () => {
  const jarDirectory = installPig().slice(0, -1);
  const jars = [jarDirectory + readdirSync(jarDirectory).find((name) => name.startsWith('piggybank'))];
  const piggybank = 'org.apache.pig.piggybank';
  const reverse = javaFunction(`${piggybank}.evaluation.string.Reverse`, {
    parameters: ['chararray'],
    returns: 'chararray',
    jars,
  });
  const using = javaStorage(`${piggybank}.storage.FixedWidthLoader`, { settings: ['1-3'], jars });
  const script = await load('bare.csv', { using, schema: 'item' })
    .foreach((r) => [reverse(r.item), lit(1)])
    .toPigLatin({ into: 'out', using: javaStorage('PigStorage', { settings: [';'] }) });
  await runInPig(script);
  expect(readFileSync('out/part-m-00000', 'utf8')).toBe('aet;1\nmaj;1\n');
});
