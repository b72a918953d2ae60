import { deepStrictEqual } from 'node:assert';
import { toRows } from '../../src/columns/rows.ts';
import { utf8Converter } from '../../src/index.ts';
import { printRows } from '../../src/sinks/text/print-rows.ts';
import { accessLog } from '../data/access-log.ts';
import { HITS_COLUMNS, HITS_SCHEMA } from '../data/hits-schema.ts';
import type { Comparison } from './comparison.ts';
import { hitsBatch, hitsText, readBatch, sampleOf } from './sample.ts';

const READERS = { int: Number, long: BigInt, double: Number, chararray: String };
const LOG_LINE = /^(\S+) (\S+) (\S+) \[(\d+)\/(\w+)\/(\d+):(.+?)\] "(\S+) (\S+) (\S+)" (\d+) (\S+) "(.*)" "(.*)"$/;

const LOG_FORMAT = '%h %l %u %t "%r" %>s %b "%{Referer}i" "%{User-Agent}i"';

const linesOf = (text: Buffer): string[] => text.toString().slice(0, -1).split('\n');

function splitHits(): unknown[][] {
  return linesOf(hitsText).map((line) =>
    line.split('\t').map((field, index) => (field === '' ? null : READERS[HITS_COLUMNS[index][1]](field))),
  );
}

const logText = sampleOf(accessLog);

function matchLog(): unknown[][] {
  return linesOf(logText).map((line) => {
    const fields = LOG_LINE.exec(line)?.map((field) => (field === '-' ? null : field)) ?? [];
    const [, ip, ident, user, day, month, year, clock, method, url, protocol, status, bytes, referrer, agent] = fields;
    const time = new Date(`${day} ${month} ${year} ${clock}`);
    return [ip, ident, user, time, method, url, protocol, Number(status), bytes && BigInt(bytes), referrer, agent];
  });
}

function reading(
  name: string,
  peerName: string,
  read: () => ReturnType<typeof readBatch>,
  peer: () => unknown[][],
): Comparison {
  return {
    name,
    peerName,
    ours: read,
    peer,
    check: async () => deepStrictEqual(toRows(await read()).map(Object.values), peer()),
  };
}

const hitsRows = splitHits();
const isDouble = HITS_COLUMNS.map(([, type]) => type === 'double');
const TSV = { delimiter: Buffer.from('\t'), converter: utf8Converter };

function joinHits(): Buffer {
  const print = (value: unknown, index: number): unknown =>
    isDouble[index] && Number.isInteger(value) ? `${value}.0` : value;
  return Buffer.from(hitsRows.map((row) => `${row.map(print).join('\t')}\n`).join(''));
}

export const textComparisons: Comparison[] = [
  reading(
    'delimited text to values',
    'split and Number',
    () => readBatch(hitsText, { using: 'pig', schema: HITS_SCHEMA }),
    splitHits,
  ),
  reading('access log to values', 'a regular expression', () => readBatch(logText, { using: 'combined' }), matchLog),
  reading(
    'a format string to values',
    'a regular expression',
    () => readBatch(logText, { using: LOG_FORMAT }),
    matchLog,
  ),
  {
    name: 'values to delimited text',
    peerName: 'join',
    ours: () => printRows(hitsBatch, TSV),
    peer: joinHits,
    check: () => deepStrictEqual(Buffer.from(printRows(hitsBatch, TSV)), joinHits()),
  },
];
