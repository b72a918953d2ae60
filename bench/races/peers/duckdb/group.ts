import { columnsOfHits } from '../../../data/hits-schema.ts';
import { readTsv } from '../../sql.ts';
import { ANY_ORDER, copy, PLAIN_TSV } from './copy.ts';

const [input, output] = process.argv.slice(2);
const hits = readTsv(input, columnsOfHits(input), { header: false });

await copy(`SELECT url, count(*), sum(bytes), avg(ms) FROM ${hits} GROUP BY url`, output, PLAIN_TSV, ANY_ORDER);
