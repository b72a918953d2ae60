import { quote } from '../../sql.ts';
import { copy, SNAPPY_PARQUET } from './copy.ts';

const [input, output] = process.argv.slice(2);

await copy(`FROM read_csv(${quote(input)})`, output, SNAPPY_PARQUET);
