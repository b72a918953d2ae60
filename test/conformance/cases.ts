// Reads, writes and lays out cases. The format is in README.md.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CASES = fileURLToPath(new URL('cases', import.meta.url));
const DATA = fileURLToPath(new URL('data', import.meta.url));

export const SCRIPT_FILE = 'case.pig';

export const caseFiles = () =>
  readdirSync(CASES)
    .filter((name) => name.endsWith('.cases'))
    .map((name) => join(CASES, name));

export const readCases = (files = caseFiles()) =>
  files.flatMap((file) =>
    readFileSync(file, 'utf8')
      .split(/^=== /m)
      .slice(1)
      .map((block) => parseCase(basename(file, '.cases'), block)),
  );

function parseCase(topic, block) {
  const [head, ...rest] = block.replace(/\n$/, '').split(/^--- /m);
  const [, title, flags, script] = /^(.*?)(?: \[([a-z -]+)\])?\n([\s\S]*)$/.exec(head);
  const sections = new Map(rest.map((section) => /^(.*)\n?([\s\S]*)$/.exec(section).slice(1)));
  return { name: `${topic}: ${title}`, title, flags: flags?.split(' ') ?? [], script, sections };
}

export function writeCases(file, cases) {
  writeFileSync(file, cases.map(printCase).join(''));
}

function printCase({ title, flags, script, sections }) {
  const ended = (text) => (text === '' || text.endsWith('\n') ? text : `${text}\n`);
  const heading = flags.length > 0 ? `${title} [${flags.join(' ')}]` : title;
  const bodies = [...sections].map(([name, body]) => `--- ${name}\n${ended(body)}`);
  return `=== ${heading}\n${ended(script)}${bodies.join('')}\n`;
}

export const isAnswered = ({ sections }) => sections.has('stdout') || sections.has('error');

/** The command line that runs a case, without the program. */
export const argumentsOf = ({ sections }) => [...(sections.get('args') ?? '').split('\n').filter(Boolean), SCRIPT_FILE];

/** What a case finds in its working directory. */
export function filesOf({ script, sections }) {
  const files = Object.fromEntries(readdirSync(DATA).map((name) => [name, readFileSync(join(DATA, name))]));
  files[SCRIPT_FILE] = script;
  for (const [heading, body] of sections) {
    const [kind, name] = heading.split(' ');
    if (kind === 'file') files[name] = body;
    if (kind === 'bytes') files[name] = unescapeBytes(body);
  }
  return files;
}

function unescapeBytes(body) {
  const named = { t: '\t', r: '\r', n: '\n', '\\': '\\' };
  const latin1 = Buffer.from(body.replaceAll('\n', '')).toString('latin1');
  const spell = (_, code) => named[code] ?? String.fromCharCode(Number.parseInt(code.slice(1), 16));
  return Buffer.from(latin1.replace(/\\(x[0-9a-f]{2}|[trn\\])/gi, spell), 'latin1');
}
