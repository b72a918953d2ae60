-- Usage, from the top of the repository: pigpipe run examples/server-errors.pig
hits = LOAD 'examples/access.log' USING Log('combined');
errors = FOREACH (FILTER hits BY status >= 500) GENERATE time, url, bytes / 1024.0 AS kilobytes;
DESCRIBE errors;

first = LIMIT errors 3;
DUMP first;
STORE errors INTO 'errors.parquet' USING ParquetStorer();
