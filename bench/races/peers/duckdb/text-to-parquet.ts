import { columnsOfHits } from '../../../data/hits-schema.ts';
import { readTsv } from '../../sql.ts';
import { copy, SNAPPY_PARQUET } from './copy.ts';

const [input, output] = process.argv.slice(2);

await copy(`FROM ${readTsv(input, columnsOfHits(input), { header: false })}`, output, SNAPPY_PARQUET);
