// Imports each module in its own directory, runs the relations that it exports, and writes what failed to a file,
// with the names that were given to them.
import { createReadStream, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';

const [givensPath, report, ...modules] = process.argv.slice(2);
const { streams, ...givens } = await import(pathToFileURL(givensPath));
Object.assign(globalThis, givens);
for (const [name, get] of Object.entries(streams)) Object.defineProperty(globalThis, name, { get });
Object.defineProperty(process, 'stdin', { get: () => createReadStream('access.log') });
Socket.prototype.connect = () => {
  throw new Error('A block that uses the network must be marked no-run.');
};

const failures = {};
for (const path of modules) {
  process.chdir(dirname(path));
  try {
    for (const value of Object.values(await import(pathToFileURL(path)))) {
      await (value?.toPigLatin ? value.toArray() : undefined)?.catch((error) => {
        if (!/input\(\)|has been read already/.test(error.message)) throw error;
      });
    }
  } catch (error) {
    failures[path] = String(error);
  }
}
writeFileSync(report, JSON.stringify({ failures, values: Object.keys(givens), streams: Object.keys(streams) }));
// A block may have left a server listening.
process.exit();
