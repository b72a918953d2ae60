import { readJsonLines } from '../../sql.ts';
import { copy, SNAPPY_PARQUET } from './copy.ts';

const [input, output] = process.argv.slice(2);
const types = {
  id: 'BIGINT',
  customer: 'STRUCT(name VARCHAR, number BIGINT, vip BOOLEAN)',
  items: 'STRUCT(sku VARCHAR, count BIGINT, price DOUBLE)[]',
  score: 'DOUBLE',
  tags: 'VARCHAR[]',
  note: 'VARCHAR',
};

await copy(`FROM ${readJsonLines(input, types)}`, output, SNAPPY_PARQUET);
