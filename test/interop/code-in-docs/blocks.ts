import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/files.ts';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => `docs/${name}`)];

/** The fenced blocks of the manual. `mark` is the word after the language, and `file` the name in a first comment. */
export const BLOCKS = PAGES.filter((page) => page.endsWith('.md')).flatMap((page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^( *)```(\w*) *(.*)\n([\s\S]*?)^\1```/gm)].map(
    ({ 2: language, 3: mark, 4: code, index }) => ({
      page,
      place: `${page}:${text.slice(0, index).split('\n').length}`,
      language,
      mark,
      code,
      file: /^(?:\/\/|--) ([\w-]+\.(?:m?js|ts|pig))\n/.exec(code)?.[1],
    }),
  );
});
