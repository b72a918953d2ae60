import { columnsOfHits } from '../../../data/hits-schema.ts';
import { VISITORS_COLUMNS } from '../../../data/visitors.ts';
import { readTsv } from '../../sql.ts';
import { ANY_ORDER, copy, PLAIN_TSV } from './copy.ts';

const [input, table, output] = process.argv.slice(2);
const hits = readTsv(input, columnsOfHits(input), { header: false });
const visitors = readTsv(table, VISITORS_COLUMNS, { header: false });

// The small table on the right is the one to hash, whatever DuckDB guesses of the files' sizes.
const settings = { ...ANY_ORDER, disabled_optimizers: 'join_order,build_side_probe_side' };

await copy(`SELECT ts, url, name, country FROM ${hits} JOIN ${visitors} ON visitor = id`, output, PLAIN_TSV, settings);
