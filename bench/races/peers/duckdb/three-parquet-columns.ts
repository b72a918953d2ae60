import { quote } from '../../sql.ts';
import { ANY_ORDER, copy, PLAIN_TSV } from './copy.ts';

const [input, output] = process.argv.slice(2);
const hits = `read_parquet(${quote(input)})`;

await copy(`SELECT city, count(*), sum(bytes), avg(ms) FROM ${hits} GROUP BY city`, output, PLAIN_TSV, ANY_ORDER);
