import { deepStrictEqual } from 'node:assert';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { inspect } from 'node:util';
import * as pigpipe from '../../src/index.ts';
import { writeFiles } from '../support/write-files.ts';
import { spellRow } from './naive/values.ts';

const LONGEST_LISTING = 2000;

/** Runs a program for its last relation, through `toArray`, and compares that with the model's. */
export function checkRows(program, options) {
  const outputs = program.relations.slice(-1);
  return running(program, outputs, options, async ([relation], all) =>
    expectRows(await relation.toArray(all), outputs[0]),
  );
}

/** Stores some relations of a program in one run, and compares each with the model's. Gives the statistics. */
export function checkStores(program, outputs, options) {
  return running(program, outputs, options, async (relations, all) => {
    const stores = relations.map((relation, index) => ({ relation, into: `out${index}`, using: 'bin' }));
    const statistics = await pigpipe.storeAll(stores, all);
    for (const [index, { into }] of stores.entries()) {
      expectRows(await pigpipe.load(into, { using: 'bin' }).toArray(), outputs[index]);
    }
    return statistics;
  });
}

/** Works in a new directory under the present one. A failure carries all that it takes to repeat it. */
async function running(program, outputs, options, run) {
  const code = `${program.lines.join('\n')}\nreturn [${outputs.map((output) => output.code).join(', ')}];`;
  const [parent, directory] = [process.cwd(), mkdtempSync('run-')];
  process.chdir(directory);
  try {
    writeFiles('.', program.files);
    const tempDir = mkdtempSync(`${process.cwd()}/spills-`);
    const result = await run(new Function(...Object.keys(pigpipe), code)(...Object.values(pigpipe)), {
      ...options,
      tempDir,
    });
    deepStrictEqual({ spillFiles: readdirSync(tempDir) }, { spillFiles: [] });
    return result;
  } catch (error) {
    const files = Object.entries(program.files).map(
      ([name, bytes]) => `${name}: ${JSON.stringify(bytes.toString('latin1'))}`,
    );
    const listing = [...files, ...code.split('\n'), inspect(options, { breakLength: 120 })];
    error.message += `\n\n${listing.map((line) => line.slice(0, LONGEST_LISTING)).join('\n')}`;
    throw error;
  } finally {
    process.chdir(parent);
    rmSync(directory, { recursive: true });
  }
}

function expectRows(objects, { code, columns, rows, isOrdered }) {
  const [actual, expected] = [objects.map(modelValueOf), rows].map((each) => {
    const lines = each.map((row) => spellRow(row, columns));
    return isOrdered ? lines : lines.sort();
  });
  // Around the first difference, since a whole large result takes minutes to print.
  const first = Math.max(0, expected.findIndex((line, index) => line !== actual[index]) - 2);
  const excerpt = (lines) => ({ relation: code, rowCount: lines.length, first, rows: lines.slice(first, first + 8) });
  deepStrictEqual(excerpt(actual), excerpt(expected));
}

function modelValueOf(value) {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (value === null || typeof value !== 'object' || value instanceof Date || value instanceof Map) return value;
  return Object.values(value).map(modelValueOf);
}
