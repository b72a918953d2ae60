import polars from 'nodejs-polars';
import { sinkTsv } from './tsv.ts';

const [input, output] = process.argv.slice(2);

await sinkTsv(polars.scanParquet(input).groupBy('status', false).agg(polars.col('ms').mean()), output);
