import { strictEqual } from 'node:assert';
import { peerScript, pigpipe } from '../contestants.ts';
import type { Race } from '../race.ts';

const LOG = `\
192.0.2.1 - - [31/Mar/2024:22:00:00 +0000] "GET /first HTTP/1.1" 200 512 "-" "curl/8.5.0"
198.51.100.2 - user7 [31/Mar/2024:22:00:01 +0000] "GET /second HTTP/1.1" 304 - "https://example.com/" "Wget/1.21"
2001:db8::3 - - [31/Mar/2024:22:00:02 +0000] "POST /third HTTP/2.0" 503 128 "-" "Mozilla/5.0 (X11)"
`;

export const startUp: Race = {
  name: 'start-up: three lines through a pipe',
  targets: { timeRatio: 1.5 },
  runMultiplier: 6,
  prepare: () => ({
    ours: pigpipe(['pipe', 'filter by status >= 200; foreach generate url', '--to', 'tsv'], { stdin: LOG }),
    peers: [{ name: 'importing apache-arrow', arguments: [peerScript('import-arrow')] }],
    check: ({ stdout }) => strictEqual(stdout, 'url\n/first\n/second\n/third\n'),
  }),
};
