import { parseArgs } from 'node:util';

export interface Options {
  readonly only: RegExp;
  readonly rowCount: number;
  readonly runCount: number;
}

export function parseOptions(): Options {
  const { values } = parseArgs({
    options: {
      only: { type: 'string', default: '' },
      rows: { type: 'string', default: '3000000' },
      runs: { type: 'string', default: '5' },
    },
  });
  return {
    only: new RegExp(values.only, 'i'),
    rowCount: positiveInteger('--rows', values.rows),
    runCount: positiveInteger('--runs', values.runs),
  };
}

export function positiveInteger(flag: string, text: string): number {
  const value = Number(text);
  if (!Number.isSafeInteger(value) || value < 1) throw new Error(`${flag} takes a positive integer, not "${text}".`);
  return value;
}
