import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

export interface Options {
  readonly only: RegExp;
  readonly rowCount: number;
  readonly runCount: number;
  /** The command of Apache Pig, to time it too. */
  readonly pig?: string;
  /** Where to draw the chart. */
  readonly chart?: string;
}

export function parseOptions(): Options {
  const { values } = parseArgs({
    options: {
      only: { type: 'string', default: '' },
      rows: { type: 'string', default: '3000000' },
      runs: { type: 'string', default: '5' },
      pig: { type: 'string' },
      chart: { type: 'string' },
    },
  });
  return {
    only: new RegExp(values.only, 'i'),
    rowCount: positiveInteger('--rows', values.rows),
    runCount: positiveInteger('--runs', values.runs),
    pig: values.pig,
    // npm has changed the working directory.
    chart: values.chart && resolve(process.env.INIT_CWD ?? '', values.chart),
  };
}

export function positiveInteger(flag: string, text: string): number {
  const value = Number(text);
  if (!Number.isSafeInteger(value) || value < 1) throw new Error(`${flag} takes a positive integer, not "${text}".`);
  return value;
}
