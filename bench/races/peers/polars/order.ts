import { scanHits, sinkTsv } from './tsv.ts';

const [input, output] = process.argv.slice(2);
const descending = [false, true, false];

// Pig's nulls are the lowest values, so they come last where the order is descending.
const sorted = scanHits(input).sort({ by: ['url', 'ms', 'ts'], descending, nullsLast: descending });

await sinkTsv(sorted, output, { maintainOrder: true });
