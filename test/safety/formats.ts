// The table that the checks of every format run on. A new format needs a row, and a test says so.
import { gzipSync } from 'node:zlib';
import { from, load } from '../../src/index.ts';
import { compressedFor } from '../../src/io/compression.ts';
import { collect } from '../../src/io/waiting.ts';
import { named, sourceOf, withRecipe } from '../../src/plan/formats/format-reference.ts';
import { stored } from '../support/streams.ts';

const SCHEMA =
  'id:long, name:chararray, price:double, ok:boolean, at:datetime, place:(x:int, y:float), tags:{(tag:chararray)}, notes:[chararray]';
const NAMES = ['5€', 'a "b", c', null, '東京😀', '', 'back\\slash'];
const ROWS = Array.from({ length: 12 }, (_, n) => ({
  id: n % 5 === 4 ? null : 9007199254740993n * BigInt((n % 3) - 1) + BigInt(n),
  name: NAMES[n % NAMES.length],
  price: n / 8 - 1e-7,
  ok: n % 2 === 0,
  at: new Date(1e11 * n - 2000),
  place: n % 4 === 3 ? null : { x: n, y: 0.5 },
  tags: Array.from({ length: n % 3 }, (_, tag) => ({ tag: `t${tag}` })),
  notes: new Map(n % 2 ? [['k', `v${n}`]] : []),
}));

export const table = (copies = 1) => from(Array(copies).fill(ROWS).flat(), { schema: SCHEMA });
const written = (using, options) => async (copies) => (await stored(table(copies), using, { options })).bytes;
const text =
  (lines) =>
  async (copies = 1) =>
    Buffer.from(lines.repeat(3 * copies));
const compressed = (name) => async (copies) =>
  Buffer.concat(await collect(compressedFor(name, [await written('pig')(copies)])));
const inScripts = (name, options) => withRecipe(sourceOf(named(name, options)), named(name, options));

const QUOTED = '1,"two\r\nlines",5€\r\n2,"a ""b""",\r\n3, c ,"x\n4,y\n"\r\n';
const ACCESS_LOG = `::1 - al [01/Mar/2024:00:30:00 +0530] "GET /a?b=€ HTTP/1.1" 200 512 "-" "Bot \\"x\\""
10.0.0.1 - - [31/Dec/1969:23:59:58 -0100] "-" 400 - "http://a/" "curl\\x22"\r\n`;
const SYSLOG = `<34>1 2024-03-01T00:30:00.5+05:30 host app 7 ID [a b="c\\]"] 5€\n<13>Mar  1 00:30:00 host su[12]: failed\n`;

/**
 * `sample(copies)` gives bytes, which are read with `options`. Where `isFramed`, an input that is cut short must be an
 * error. Where `isLive`, samples may follow each other on a stream, and rows come out before it ends.
 */
export const FORMATS = [
  { name: 'pig', sample: written('pig'), options: { using: 'pig', schema: SCHEMA }, isLive: true },
  { name: 'pig without a schema', sample: written('pig'), options: { using: 'pig' }, isLive: true },
  { name: 'lines', sample: text('5€\r\n\nb\rc\n'), options: { using: 'lines' }, isLive: true },
  { name: 'csv', sample: written('csv'), options: { using: 'csv' } },
  {
    name: 'csv with a schema',
    sample: text(QUOTED),
    options: { using: 'csv', schema: 'n:int, a:chararray, b:chararray' },
    isLive: true,
  },
  {
    name: 'csv of a spreadsheet',
    sample: text('1.234,5;14.03.2026;"a;b";(3)\r\n'),
    options: { using: 'csv' },
    isLive: true,
  },
  {
    name: 'csv in UTF-16',
    sample: async (copies) => Buffer.from(`\ufeff${await written('csv')(copies)}`, 'utf16le'),
    options: { using: 'csv' },
  },
  { name: 'tsv', sample: written('tsv'), options: { using: 'tsv', schema: SCHEMA } },
  { name: 'jsonl', sample: written('jsonl'), options: { using: 'jsonl' }, isLive: true },
  { name: 'jsonl with a schema', sample: written('jsonl'), options: { using: 'jsonl', schema: SCHEMA }, isLive: true },
  { name: 'json', sample: written('json'), options: { using: 'json' }, isFramed: true },
  { name: 'combined', sample: text(ACCESS_LOG), options: { using: 'combined' }, isLive: true },
  { name: 'common', sample: text(ACCESS_LOG), options: { using: 'common' }, isLive: true },
  { name: 'syslog', sample: text(SYSLOG), options: { using: 'syslog', options: { year: 2024 } }, isLive: true },
  {
    name: 'logfmt',
    sample: text('at=info n=1 msg="5€ \\"x\\"" flag\nn=2 took=1.5\n'),
    options: { using: 'logfmt' },
    isLive: true,
  },
  {
    name: 'log',
    sample: text('10.0.0.1 200 "GET / HTTP/1.1"\n'),
    options: { using: 'log', options: { format: '$remote_addr $status "$request"' } },
    isLive: true,
  },
  { name: 'bin', sample: written('bin'), options: { using: 'bin' }, isLive: true },
  ...['none', 'snappy', 'gzip', 'zstd'].map((compression) => ({
    name: `parquet, ${compression}`,
    sample: written('parquet', { compression, rowGroupSize: 8 }),
    options: { using: 'parquet' },
    isFramed: true,
  })),
  { name: 'arrow', sample: written('arrow'), options: { using: 'arrow' }, isFramed: true },
  { name: 'arrows', sample: written('arrows', { compression: 'zstd' }), options: { using: 'arrows' }, isFramed: true },
  ...['gz', 'bz2', 'zst'].map((extension) => ({
    name: `pig as .${extension}`,
    sample: compressed(`in.${extension}`),
    options: { using: 'pig', schema: SCHEMA },
    // Fewer bytes than a compressed file's mark are just text.
    isFramed: 8,
  })),
  {
    name: 'parquet as .gz',
    sample: async (copies) => gzipSync(await written('parquet')(copies)),
    options: { using: 'parquet' },
    isFramed: true,
  },
  { name: 'JsonLoader', sample: written('jsonl'), options: { using: 'JsonLoader', schema: SCHEMA }, isLive: true },
  {
    name: 'CSVExcelStorage',
    sample: text(QUOTED),
    options: { using: inScripts('CSVExcelStorage', { multiline: 'YES_MULTILINE' }) },
    isLive: true,
  },
  { name: 'CSVLoader', sample: text(QUOTED), options: { using: 'CSVLoader' }, isLive: true },
  {
    name: 'MyRegExLoader',
    sample: text('a=1\n5€=2\n'),
    options: { using: inScripts('MyRegExLoader', { pattern: '(.*)=(\\d+)' }) },
    isLive: true,
  },
  { name: 'CombinedLogLoader', sample: text(ACCESS_LOG), options: { using: 'CombinedLogLoader' }, isLive: true },
  {
    name: 'CommonLogLoader',
    sample: text('::1 - - [01/Mar/2024:00:30:00 +0530] "GET / HTTP/1.1" 200 5\n'),
    options: { using: 'CommonLogLoader' },
    isLive: true,
  },
];

/** The rows as text, with the kinds and counts of the warnings. */
export async function readAll(location, { options }, run = {}) {
  const { text: rows, warnings } = await stored(load(location, options), 'dump', run);
  return { rows, warnings: Object.fromEntries(warnings.map(({ kind, count }) => [kind, count])) };
}
