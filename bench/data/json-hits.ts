import type { Columns } from './columns.ts';
import type { DataSet } from './data-set.ts';
import { hits } from './hits.ts';
import { HITS_COLUMNS } from './hits-schema.ts';

export const JSON_HITS_COLUMNS: Columns = HITS_COLUMNS.map(([name, type]) => [name, type === 'int' ? 'long' : type]);

/** The page hits as flat JSON Lines, each with every key. */
export const jsonHits: DataSet = { name: 'hits', extension: 'jsonl', startLines };

function startLines(): () => string {
  const nextHit = hits.startLines();
  return () => {
    const texts = nextHit().slice(0, -1).split('\t');
    const members = HITS_COLUMNS.map(([name, type], position) => {
      const text = texts[position];
      return `"${name}":${text === '' ? 'null' : type === 'chararray' ? JSON.stringify(text) : text}`;
    });
    return `{${members.join()}}\n`;
  };
}
