import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXAMPLE_LOG, inDirectory } from '../support/files.ts';
import { command } from '../support/in-process.ts';

const JSONL = ['convert', '--to', 'jsonl'];
const FIRST_STATUS = ['pipe', 'limit 1; foreach generate status, ident'];

test.each([
  [
    [...JSONL, '--delimiter', '#', '--no-header', '--null', 'NA'],
    'a#NA\nb#2\n',
    '{"$0":"a","$1":null}\n{"$0":"b","$1":2}\n',
  ],
  [[...JSONL, '--encoding', 'latin1'], Buffer.from('a,b\ncaf\xe9,1\n', 'latin1'), '{"a":"café","b":1}\n'],
  [[...JSONL, '--date-format', 'dd/MM/yyyy'], 'd,n\n03/04/2026,1\n', '{"d":"2026-04-03","n":1}\n'],
  [[...JSONL, '--path', 'a.b'], '{"a":{"b":[{"n":1}]}}', '{"n":1}\n'],
  [[...JSONL, '--log-format', '^(?<level>\\w+): (?<text>.*)'], 'info: up\n', '{"level":"info","text":"up"}\n'],
  [['convert', '--to', 'csv', '--spreadsheet'], 'a,b\n=1,2\n', '"a","b"\n"\'=1",2\n'],
  [['convert', '--to', 'csv', '--delimiter', '#', '--out-delimiter', ';', '--no-out-header'], 'a#b\n1#2\n', '1;2\n'],
  // A log has no header and no marker, so these are for the output.
  [[...FIRST_STATUS, '--no-header', '--null', 'NA'], readFileSync(EXAMPLE_LOG), '200\tNA\n'],
  [[...FIRST_STATUS, EXAMPLE_LOG, '--to', 'csv', '--delimiter', ';'], '', 'status;ident\n200;\n'],
])('%j', async (args, input, stdout) => {
  expect(await command(args, { input })).toMatchObject({ stdout, stderr: '', status: 0 });
});

test.each([
  [JSONL, 'd,n\n03/04/2026,1\n', 1, 'Say which in --date-format'],
  [[...JSONL, '--max-columns', '1'], 'a,b\n1,2\n', 1, 'raise --max-columns'],
  [[...JSONL, '--compression', 'zstd'], 'a,b\n1,2\n', 2, 'jsonl does not take --compression on writing'],
  [['convert', '-', 'out.parquet', '--row-group-size', 'x'], 'a,b\n1,2\n', 2, '--row-group-size of parquet is a whole'],
])('%j is refused in terms of flags', async (args, input, status, message) => {
  inDirectory();
  expect(await command(args, { input })).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
