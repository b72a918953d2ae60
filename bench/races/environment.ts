import { readFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, totalmem, type } from 'node:os';

// Paths from bench/. They are read as files because not every package exports its package.json.
const PACKAGE_DIRECTORIES = [
  '..',
  'node_modules/@duckdb/node-api',
  'node_modules/nodejs-polars',
  '../node_modules/apache-arrow',
];

export function describeVersions(): string {
  const packages = PACKAGE_DIRECTORIES.map((directory) => {
    const { name, version } = JSON.parse(
      readFileSync(new URL(`../${directory}/package.json`, import.meta.url), 'utf8'),
    );
    return `${name} ${version}`;
  });
  return [...packages, `Node ${process.versions.node}`].join(', ');
}

export function describeHardware(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${cpus()[0]?.model ?? 'unknown processor'}, ${availableParallelism()} cores, ${memory}, ${type()} ${arch()}`;
}

/** Linux's count of the processors' busy time, and of the time that a virtual machine's host kept them waiting. */
function processorTicks(): { busy: number; stolen: number } {
  const [user, nice, system, , , irq, softIrq, stolen] = readFileSync('/proc/stat', 'utf8')
    .split(/\s+/, 9)
    .slice(1)
    .map(Number);
  return { busy: user + nice + system + irq + softIrq, stolen };
}

/** Gives the means to say how much time has been taken since, which makes the figures unsteady. */
export function watchHost(): () => string {
  const before = processorTicks();
  return () => {
    const { busy, stolen } = processorTicks();
    const share = (stolen - before.stolen) / (stolen - before.stolen + busy - before.busy);
    return `The host took ${Math.round(100 * share)}% of the processors' time.`;
  };
}
