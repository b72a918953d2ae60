import { columnsOfHits } from '../../../data/hits-schema.ts';
import { readTsv } from '../../sql.ts';
import { copy } from './copy.ts';

const [input, output] = process.argv.slice(2);
const hits = readTsv(input, columnsOfHits(input), { header: false });

await copy(
  `SELECT ts, url, ms, city FROM ${hits} WHERE ms > 900 AND method = 'GET'`,
  output,
  "FORMAT csv, DELIMITER '\t', HEADER",
);
