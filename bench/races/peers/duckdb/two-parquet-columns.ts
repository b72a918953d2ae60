import { quote } from '../../sql.ts';
import { ANY_ORDER, copy, PLAIN_TSV } from './copy.ts';

const [input, output] = process.argv.slice(2);

await copy(`SELECT status, avg(ms) FROM read_parquet(${quote(input)}) GROUP BY status`, output, PLAIN_TSV, ANY_ORDER);
