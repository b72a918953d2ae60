import polars from 'nodejs-polars';
import { scanHits, sinkTsv } from './tsv.ts';

const [input, output] = process.argv.slice(2);

await sinkTsv(scanHits(input).groupBy('city', false).agg(polars.col('visitor').dropNulls().nUnique()), output);
