import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { EXAMPLE_LOG } from '../../support/files.ts';

const LOG = readFileSync(EXAMPLE_LOG);
const HITS = '1767225600\tada\t200\t512\n1767225601\tbo\t503\t64\n';
const SALES = 'city,year,zip,amount\nOslo,2026,0150,1.5\nRome,2025,00118,2\n';
const JOB = "hits = LOAD 'hits.tsv'; first = LIMIT hits 1; DUMP first;";

/** What the manual's examples find in their working directory. */
export const SAMPLE_FILES = {
  'access.log': LOG,
  'access.log.gz': gzipSync(LOG),
  'logs/1.log': LOG,
  'logs/1.log.gz': gzipSync(LOG),
  'logs/1.tsv.gz': gzipSync(HITS),
  'hits.tsv': HITS,
  hits: 'ada\t200\nbo\t503\n',
  'hits.csv': 'user,status,bytes\nada,200,512\nbo,503,64\n',
  'users.csv': 'user,name\nada,Ada\nbo,Bo\n',
  'people.tsv': 'Ada\t36\t9.5\tLondon\n',
  'sales.csv': SALES,
  'wide.csv': SALES,
  'sales/year=2026/city=oslo/part-0.csv': 'amount\n1.5\n',
  'events.jsonl.gz': gzipSync('{"id":1,"kind":"click"}\n'),
  'reply.json': '{"data":{"items":[{"zip":"0150","at":"2026-01-31T09:30:00Z"}]}}',
  'book.txt': 'so it goes\n',
  answers: 'y\nn\n',
  'nginx.conf': `log_format main '$remote_addr - $remote_user [$time_local] "$request" '
    '$status $body_bytes_sent "$http_referer" "$http_user_agent"';\n`,
  'job.pig': JOB,
  'report.pig': JOB,
  'day.params': 'day = 2026-01-31\n',
};
