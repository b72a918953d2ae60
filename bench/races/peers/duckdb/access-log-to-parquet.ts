import { quote } from '../../sql.ts';
import { copy, SNAPPY_PARQUET } from './copy.ts';

const [input, output] = process.argv.slice(2);

// Read as space-delimited CSV, with the reader parsing the clock. That takes under half the time of
// regexp_extract on whole lines, and also beats strptime with %z and split_part.
const fields = `read_csv(${quote(input)}, auto_detect = false, header = false, delim = ' ', quote = '"', escape = '\\',
  nullstr = '-', timestampformat = '[%d/%b/%Y:%H:%M:%S',
  columns = {ip: 'VARCHAR', ident: 'VARCHAR', "user": 'VARCHAR', clock: 'TIMESTAMP', zone: 'VARCHAR',
    request: 'VARCHAR', status: 'INTEGER', bytes: 'BIGINT', referrer: 'VARCHAR', agent: 'VARCHAR'})`;

// Read as a number, ±hhmm counts an hour as 100 minutes: 40 too many.
const offsetMinutes = "CASE WHEN zone = '+0000]' THEN 0 ELSE zone[1:5]::INTEGER - 40 * zone[1:3]::INTEGER END";

await copy(
  `SELECT ip, ident, "user", make_timestamp_ms(epoch_ms(clock) - 60000 * ${offsetMinutes}) AS time,
    words[1] AS method, words[2] AS url, words[3] AS protocol, status, bytes, referrer, agent
  FROM (SELECT *, string_split(request, ' ') AS words FROM ${fields})`,
  output,
  SNAPPY_PARQUET,
);
