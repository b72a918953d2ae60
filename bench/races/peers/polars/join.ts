import { VISITORS_COLUMNS } from '../../../data/visitors.ts';
import { scanHits, scanTsv, sinkTsv } from './tsv.ts';

const [input, table, output] = process.argv.slice(2);
const joined = scanHits(input).join(scanTsv(table, VISITORS_COLUMNS), {
  leftOn: 'visitor',
  rightOn: 'id',
  how: 'inner',
});

await sinkTsv(joined.select('ts', 'url', 'name', 'country'), output);
