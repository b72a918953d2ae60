// Any input gives a result or a PigpipeError. `npm run fuzz` is the long run.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileScript, compileSteps } from '../../src/index.ts';
import { filesOf, readCases } from '../conformance/cases.ts';
import { inDirectory } from '../support/files.ts';
import { expectNothingLeft } from '../support/leftovers.ts';
import { collector, loadText, stored } from '../support/streams.ts';
import { writeFiles } from '../support/write-files.ts';
import { readInChunks, readInSplits } from './cuts.ts';
import { FORMATS, readAll } from './formats.ts';
import { mutate, outcomeOf, randomFor, SCALE } from './mutate.ts';

const TIMEOUT = { timeout: 60_000 * SCALE };
const PATH_ELSEWHERE = /['{,]\/|\.\.\/|'\.\.|:\//;
const WORDS =
  `( ) { } [ ] , ; . .. :: : # * $0 $99 ' \\ ? - % == null 0 1L 2147483648 1e999 '' AS BY ALL IN IS NOT CASE END
  FLATTEN GENERATE group int bag{} tuple() map[] bytearray (chararray) COUNT( USING OUTER /* -- $x __proto__`
    .split(/\s+/)
    .map((word) => Buffer.from(` ${word} `));

test.each(FORMATS)('damaged $name gives the same rows, or error, however it is cut', TIMEOUT, async (format) => {
  inDirectory();
  const [original, below] = [await format.sample(), randomFor(format.name)];
  for (let round = 0; round < 24 * SCALE; round++) {
    const bytes = mutate(original, below);
    const input = `the bytes ${bytes.toString('base64')}`;
    writeFileSync('in', bytes);
    const whole = await outcomeOf(readAll('in', format), input);
    if (round % 4 > 0) continue;
    const size = 1 + below((bytes.length / 4 + 1) | 0);
    const cut = round % 8 ? readInSplits(format, 20 + size) : readInChunks(format, () => 1 + below(size + 20));
    expect(await outcomeOf(cut, input), `round ${round}, size ${size}, ${input}`).toEqual(whole);
  }
  expectNothingLeft();
});

test('damaged scripts', TIMEOUT, async () => {
  inDirectory();
  const below = randomFor('scripts');
  // They may run no command, and write no file.
  const cases = readCases().filter(({ script }) => !/\b(store|import)\b/i.test(script));
  const outcomes = new Set();
  for (let round = 0; round < 400 * SCALE; round++) {
    const testCase = cases[below(cases.length)];
    for (const name of readdirSync('.')) rmSync(name, { recursive: true });
    writeFiles('.', filesOf(testCase));
    const text = (round % 2 ? swapWords(testCase.script, below) : mutate(testCase.script, below, WORDS)).toString();
    if (PATH_ELSEWHERE.test(text)) continue;
    const running = compileScript(text).then((script) => script.run({ output: collector() }));
    outcomes.add(
      await outcomeOf(
        running.then(() => 'ran'),
        text,
      ),
    );
  }
  expect([...outcomes]).toEqual(expect.arrayContaining(['ran', 'SYNTAX', 'BAD_NAME', 'TYPE_MISMATCH']));
});

/** Gets past the parser far more often than a change of bytes does. */
function swapWords(text, below) {
  const parts = text.split(/('[^']*'|[\w$]+)/);
  const anyWord = () => 2 * below(parts.length >> 1) + 1;
  parts[anyWord()] = below(4) ? parts[anyWord()] : WORDS[below(WORDS.length)].toString();
  return parts.join('');
}

test('damaged schemas and steps', TIMEOUT, async () => {
  const below = randomFor('schemas');
  const rows = (schema) => loadText('1\t(2,a)\t{(3.5)}\t[k#2020-01-01]\n', { using: 'pig', schema });
  const schema = 'a:long, t:tuple(x:int, y), b:bag{r:(z:bigdecimal)}, m:map[datetime]';
  const steps = "filter by a > 0 and t.x is not null; foreach generate flatten(b), m#'k' as k; group by k; limit 1";
  for (let round = 0; round < 100 * SCALE; round++) {
    const [otherSchema, otherSteps] = [schema, steps].map((text) => mutate(text, below, WORDS).toString());
    await outcomeOf((async () => stored(rows(otherSchema), 'dump'))(), otherSchema);
    await outcomeOf(
      compileSteps(otherSteps).then((apply) => stored(rows(schema).pipe(apply), 'dump')),
      otherSteps,
    );
  }
});
