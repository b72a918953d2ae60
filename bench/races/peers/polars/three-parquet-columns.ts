import polars from 'nodejs-polars';
import { sinkTsv } from './tsv.ts';

const [input, output] = process.argv.slice(2);
const aggregates = [polars.len(), polars.col('bytes').sum(), polars.col('ms').mean()];

await sinkTsv(
  polars
    .scanParquet(input)
    .groupBy('city', false)
    .agg(...aggregates),
  output,
);
