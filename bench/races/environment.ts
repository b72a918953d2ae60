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
