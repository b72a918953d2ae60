import type { Schema } from 'apache-arrow';
import { ARROW_SINK_OPTIONS, ARROW_SOURCE_OPTIONS } from '../../formats/arrow/options.ts';
import { CSV_SINK_OPTIONS, CSV_SOURCE_OPTIONS } from '../../formats/csv-options.ts';
import { JSON_SINK_OPTIONS, JSON_SOURCE_OPTIONS } from '../../formats/json/options.ts';
import { COLUMN_TYPES, either, FLAG, type OptionTypes, oneOf, TEXT } from '../../formats/option-types.ts';
import { PARQUET_SINK_OPTIONS, PARQUET_SOURCE_OPTIONS } from '../../formats/parquet/options.ts';
import type { Input } from '../../io/input.ts';
import { arrowSink } from '../../sinks/arrow/arrow-sink.ts';
import { binStorageSink } from '../../sinks/bin-storage.ts';
import { csvSink } from '../../sinks/csv.ts';
import { dumpSink } from '../../sinks/dump.ts';
import { jsonSink, jsonStorageSink } from '../../sinks/json.ts';
import { parquetSink } from '../../sinks/parquet/parquet-sink.ts';
import { pigStorageSink } from '../../sinks/pig-storage.ts';
import { excelCsvSink } from '../../sinks/piggybank/excel-csv.ts';
import { multiStorageSink } from '../../sinks/piggybank/multi-storage.ts';
import type { Sink } from '../../sinks/sink.ts';

import { arrowSource, detectArrow } from '../../sources/arrow/arrow-source.ts';

import { binStorageSource } from '../../sources/bin-storage/bin-storage-source.ts';
import { csvSource } from '../../sources/csv/csv-source.ts';
import { type Survey, surveyCsv } from '../../sources/csv/survey.ts';
import { jsonSource } from '../../sources/json/json-source.ts';
import { linesSource } from '../../sources/lines.ts';
import { parquetSource } from '../../sources/parquet/parquet-source.ts';
import { pigStorageSource } from '../../sources/pig-storage.ts';
import { csvLoaderSource, excelCsvSource } from '../../sources/piggybank/excel-csv.ts';
import { pigLogSource, regexSource } from '../../sources/piggybank/regex.ts';
import type { Source } from '../../sources/source.ts';
import { LOG_FORMATS } from './log-formats.ts';

export interface FormatEntry {
  readonly extensions?: readonly string[];
  /** Named after its class in Pig, and left out of the lists that messages give. */
  readonly isForScripts?: boolean;
  readonly isBinary?: boolean;
  /** Its source takes the `encoding` option, and is given UTF-8. Pig's own loaders decode only if it is set. */
  readonly decodes?: 'always' | 'on request';
  /** What a user may set. The factories below get them checked. */
  readonly sourceOptions?: OptionTypes;
  readonly sinkOptions?: OptionTypes;
  /** Looks at the inputs once, when a job is planned. The answer is plain data, and reaches `source` on every thread. */
  detect?(inputs: readonly Input[], options: object, declared: Schema | undefined): Promise<object | undefined>;
  source?(options: object, detected?: object): Source;
  sink?(options: object): Sink;
}

export const EVERY_SOURCE_OPTIONS: OptionTypes = { tag: oneOf('file', 'path'), partitions: either(FLAG, COLUMN_TYPES) };

const PIG_OPTIONS: OptionTypes = { delimiter: TEXT, schema: FLAG };
const JSON_ENTRY: FormatEntry = {
  decodes: 'always',
  sourceOptions: JSON_SOURCE_OPTIONS,
  sinkOptions: JSON_SINK_OPTIONS,
};

const ARROW: FormatEntry = {
  isBinary: true,
  sourceOptions: ARROW_SOURCE_OPTIONS,
  sinkOptions: ARROW_SINK_OPTIONS,
  detect: detectArrow,
  source: arrowSource,
};

const FORMATS: Record<string, FormatEntry> = {
  pig: {
    decodes: 'on request',
    sourceOptions: PIG_OPTIONS,
    sinkOptions: PIG_OPTIONS,
    source: pigStorageSource,
    sink: pigStorageSink,
  },
  tsv: { extensions: ['.tsv'], ...delimited('\t') },
  csv: { extensions: ['.csv'], ...delimited(',') },
  ...LOG_FORMATS,
  lines: { decodes: 'on request', source: linesSource },
  json: { ...JSON_ENTRY, extensions: ['.json'], source: jsonSource, sink: jsonSink },
  jsonl: {
    ...JSON_ENTRY,
    extensions: ['.jsonl', '.ndjson'],
    source: (options) => jsonSource({ ...options, expectsLines: true }),
    sink: (options) => jsonSink({ lines: true, ...options }),
  },
  bin: { isBinary: true, source: binStorageSource, sink: binStorageSink },
  parquet: {
    extensions: ['.parquet'],
    isBinary: true,
    sourceOptions: PARQUET_SOURCE_OPTIONS,
    sinkOptions: PARQUET_SINK_OPTIONS,
    source: parquetSource,
    sink: parquetSink,
  },
  arrow: { ...ARROW, extensions: ['.arrow', '.feather'], sink: arrowSink },
  arrows: { ...ARROW, extensions: ['.arrows'], sink: (options) => arrowSink({ stream: true, ...options }) },
  dump: { sink: dumpSink },
  JsonLoader: { isForScripts: true, source: (options) => jsonSource({ ...options, isPig: true }) },
  JsonStorage: { isForScripts: true, sink: jsonStorageSink },
  CSVExcelStorage: { isForScripts: true, source: excelCsvSource, sink: excelCsvSink },
  CSVLoader: { isForScripts: true, source: csvLoaderSource },
  MultiStorage: { isForScripts: true, sink: multiStorageSink },
  MyRegExLoader: { isForScripts: true, source: regexSource },
  CombinedLogLoader: { isForScripts: true, source: () => pigLogSource('combined') },
  CommonLogLoader: { isForScripts: true, source: () => pigLogSource('common') },
};

export const formatTable: ReadonlyMap<string, FormatEntry> = new Map(Object.entries(FORMATS));

function delimited(usualDelimiter: string): FormatEntry {
  return {
    decodes: 'always',
    sourceOptions: CSV_SOURCE_OPTIONS,
    sinkOptions: CSV_SINK_OPTIONS,
    detect: (inputs, options, declared) => surveyCsv(inputs, { ...options, usualDelimiter }, declared),
    source: (options, survey) => csvSource({ ...options, usualDelimiter }, survey as Survey | undefined),
    sink: (options) => csvSink({ delimiter: usualDelimiter, ...options }),
  };
}
