import polars from 'nodejs-polars';
import { scanHits } from './tsv.ts';

const [input, output] = process.argv.slice(2);
const isSlow = polars.col('ms').gt(900);
const isGet = polars.col('method').eq(polars.lit('GET'));

await scanHits(input)
  .filter(isSlow.and(isGet))
  .select('ts', 'url', 'ms', 'city')
  .sinkCSV(output, { separator: '\t' })
  .collect({ streaming: true });
