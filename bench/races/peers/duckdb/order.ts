import { columnsOfHits } from '../../../data/hits-schema.ts';
import { readTsv } from '../../sql.ts';
import { copy, PLAIN_TSV } from './copy.ts';

const [input, output, memoryLimit] = process.argv.slice(2);
const hits = readTsv(input, columnsOfHits(input), { header: false });
const settings = memoryLimit ? { memory_limit: memoryLimit, temp_directory: `${output}.spill` } : undefined;

await copy(`FROM ${hits} ORDER BY url, ms DESC NULLS LAST, ts`, output, PLAIN_TSV, settings);
