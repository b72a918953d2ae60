// Reads and compares cases. The format is in README.md.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/files.ts';

export const CASES = join(ROOT, 'test/conformance/cases');
const DATA = join(ROOT, 'test/conformance/data');

export function readCases() {
  return readdirSync(CASES).flatMap((file) =>
    readFileSync(join(CASES, file), 'utf8')
      .split(/^=== /m)
      .slice(1)
      .map((block) => parseCase(file, block)),
  );
}

function parseCase(file, block) {
  const [head, ...rest] = block.replace(/\n$/, '').split(/^--- /m);
  const [, title, flags = '', script] = /^(.*?)(?: \[([a-z -]+)\])?\n([\s\S]*)$/.exec(head);
  const sections = new Map(rest.map((section) => /^(.*)\n?([\s\S]*)$/.exec(section).slice(1)));
  return { name: `${file.replace('.cases', '')}: ${title}`, flags: flags.split(' '), script, sections };
}

/** What a case finds in its working directory. */
export function filesOf({ sections }) {
  const files = Object.fromEntries(readdirSync(DATA).map((name) => [name, readFileSync(join(DATA, name))]));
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

/** The lines of an output, sorted unless the case says that their order counts. */
export function linesOf(output, flags) {
  const lines = output.replace(/\n$/, '').split('\n');
  return flags.includes('ordered') ? lines : lines.sort();
}
