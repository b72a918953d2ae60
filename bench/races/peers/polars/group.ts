import polars from 'nodejs-polars';
import { scanHits, sinkTsv } from './tsv.ts';

const [input, output] = process.argv.slice(2);
const aggregates = [polars.len(), polars.col('bytes').sum(), polars.col('ms').mean()];

await sinkTsv(
  scanHits(input)
    .groupBy('url', false)
    .agg(...aggregates),
  output,
);
