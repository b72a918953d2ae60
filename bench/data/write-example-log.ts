import { fileURLToPath } from 'node:url';
import { accessLog } from './access-log.ts';
import { writeLines } from './write-lines.ts';

writeLines(accessLog, 1000, fileURLToPath(new URL('../../examples/access.log', import.meta.url)));
