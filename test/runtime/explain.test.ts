import { expect, test } from 'vitest';
import { from, udf } from '../../src/index.ts';
import { explain } from '../../src/runtime/explain.ts';
import { relationOf } from '../plan/plans.ts';

const SCRIPT = `
  biggest = FOREACH (GROUP c ALL) GENERATE MAX(c.size) AS size;
  adults = FILTER p BY age >= 18 AND city IS NOT NULL;
  g = GROUP adults BY city PARALLEL 2;
  out = FOREACH g { names = DISTINCT adults.name; GENERATE group, names, biggest.size; };
`;

test('the text shows the steps as written, and as they will run', async () => {
  expect(await explain([(await relationOf(SCRIPT)).plan])).toMatchInlineSnapshot(`
    "Logical plan
      #1 p = load 'p' using pig
           gives {name: chararray,age: int,city: chararray}
      #2 adults = filter #1 by age >= 18 and city is not null
      #3 g = group #2 by city parallel 2
           gives {group: chararray,adults: {(name: chararray,age: int,city: chararray)}}
      #4 c = load 'c' using pig
           gives {city: chararray,country: chararray,size: long}
      #5 group #4 all
           gives {group: chararray,c: {(city: chararray,country: chararray,size: long)}}
      #6 biggest = foreach #5 generate MAX(c.size) as size
           gives {size: long}
      #7 out = foreach #3 generate group, names, #6.size
           with names = distinct(adults.name)
           gives {group: chararray,names: {(name: chararray)},size: long}

    Physical plan
      #1 c = load 'c' using pig
           reads size
           on any thread
      #2 foreach #1 generate 'all', (long)size
           on any thread
      #3 aggregate #2 by $0 with max(size) using 'partial'
           on any thread
      #4 aggregate #3 by $0 with max(size)
           on the calling thread: it needs all the rows in one place
      #5 foreach #4 generate size
           on the calling thread: its input is there
      #6 biggest = foreach #5 generate size
           on the calling thread: its input is there
      #7 p = load 'p' using pig
           reads name, city
           where age >= 18
           where city is not null
           on any thread
      #8 g = group #7 by city
           on the calling thread: it needs all the rows in one place
      #9 out = foreach #8 generate group, distinct(adults.name) as names, #6.size as size
           on the calling thread: its input is there
    "
  `);
});

test("it says why a step with a user's function stays on the calling thread", async () => {
  const shout = udf({ name: 'shout', returns: 'chararray', perRow: (text) => `${text}!` });
  const { plan } = (await relationOf('out = FILTER p BY age > 1;')).foreach((r) => ({ loud: shout(r.name) }));
  expect(await explain([plan])).toContain(
    "generate shout(name) as loud\n       on the calling thread: it runs a user's code\n",
  );
});

const hostile = () => from([{ a: '' }]).filter((r) => r.a.eq('"]; <b>&amp; `x` %% $$\\\n\u001b'));

test('a diagram has an edge for each input, and a dashed one for each scalar', async () => {
  const { plan } = await relationOf('out = FOREACH p GENERATE c.size;');
  expect(await explain([plan], { format: 'mermaid' })).toMatchInlineSnapshot(`
    "flowchart TD
      subgraph plan0 ["Logical plan"]
        p0s1["#35;1 p = load 'p' using pig<br>gives #123;name#58; chararray,age#58; int,city#58; chararray#125;"]
        p0s2["#35;2 c = load 'c' using pig<br>gives #123;city#58; chararray,country#58; chararray,size#58; long#125;"]
        p0s3["#35;3 out = foreach #35;1 generate #35;2.size<br>gives #123;size#58; long#125;"]
        p0s1 --> p0s3
        p0s2 -.-> p0s3
      end
      subgraph plan1 ["Physical plan"]
        p1s1["#35;1 c = load 'c' using pig<br>reads size<br>on any thread"]
        p1s2["#35;2 p = load 'p' using pig<br>reads no field<br>on any thread"]
        p1s3["#35;3 out = foreach #35;2 generate #35;1.size as size<br>on any thread"]
        p1s2 --> p1s3
        p1s1 -.-> p1s3
      end
    "
  `);
  expect(await explain([plan], { format: 'dot' })).toMatchInlineSnapshot(`
    "digraph plans {
      node [shape=box];
      subgraph cluster_0 {
        label="Logical plan";
        p0s1 [label="#1 p = load 'p' using pig\\lgives {name: chararray,age: int,city: chararray}\\l"];
        p0s2 [label="#2 c = load 'c' using pig\\lgives {city: chararray,country: chararray,size: long}\\l"];
        p0s3 [label="#3 out = foreach #1 generate #2.size\\lgives {size: long}\\l"];
        p0s1 -> p0s3;
        p0s2 -> p0s3 [style=dashed];
      }
      subgraph cluster_1 {
        label="Physical plan";
        p1s1 [label="#1 c = load 'c' using pig\\lreads size\\lon any thread\\l"];
        p1s2 [label="#2 p = load 'p' using pig\\lreads no field\\lon any thread\\l"];
        p1s3 [label="#3 out = foreach #2 generate #1.size as size\\lon any thread\\l"];
        p1s2 -> p1s3;
        p1s1 -> p1s3 [style=dashed];
      }
    }
    "
  `);
});

test.each([
  ['text', String.raw`a == '"]; <b>&amp; ${'`x`'} %% $$\\\x0a\x1b'`],
  ['dot', String.raw`a == '\"]; <b>&amp;amp; ${'`x`'} %% $$\\\\\\x0a\\x1b'\l`],
  ['mermaid', "a == '#34;#93;#59; #60;b#62;#38;amp#59; #96;x#96; #37;#37; #36;#36;#92;#92;#92;x0a#92;x1b'"],
])("users' text stays text in %s", async (format, shown) => {
  expect(await explain([hostile().plan], { format })).toContain(shown);
});

test('an unknown format is refused', async () => {
  await expect(explain([hostile().plan], { format: 'mermiad' })).rejects.toThrow('Did you mean "mermaid"?');
});

test('rows from JavaScript are called so', async () => {
  expect((await hostile().explain()).match(/#1 load rows from JavaScript\n/g)).toHaveLength(2);
});
