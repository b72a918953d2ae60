import { JSON_HITS_COLUMNS } from '../../../data/json-hits.ts';
import { readJsonLines, SQL_TYPES } from '../../sql.ts';
import { copy, SNAPPY_PARQUET } from './copy.ts';

const [input, output] = process.argv.slice(2);
const types = Object.fromEntries(JSON_HITS_COLUMNS.map(([name, type]) => [name, SQL_TYPES[type]]));

await copy(`FROM ${readJsonLines(input, types)}`, output, SNAPPY_PARQUET);
