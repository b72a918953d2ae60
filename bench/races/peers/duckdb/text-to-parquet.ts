import { HITS_COLUMNS } from '../../../data/hits-schema.ts';
import { readTsv } from '../../sql.ts';
import { copy, SNAPPY_PARQUET } from './copy.ts';

const [input, output] = process.argv.slice(2);

await copy(`FROM ${readTsv(input, HITS_COLUMNS, { header: false })}`, output, SNAPPY_PARQUET);
