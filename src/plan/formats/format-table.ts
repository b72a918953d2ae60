import { binStorageSink } from '../../sinks/bin-storage.ts';
import { csvSink } from '../../sinks/csv.ts';
import { dumpSink } from '../../sinks/dump.ts';
import { jsonLinesSink } from '../../sinks/json-lines.ts';
import { parquetSink } from '../../sinks/parquet/parquet-sink.ts';
import { pigStorageSink } from '../../sinks/pig-storage.ts';
import { excelCsvSink } from '../../sinks/piggybank/excel-csv.ts';
import { multiStorageSink } from '../../sinks/piggybank/multi-storage.ts';
import type { Sink } from '../../sinks/sink.ts';
import { accessLogSource } from '../../sources/access-log/access-log-source.ts';
import { binStorageSource } from '../../sources/bin-storage/bin-storage-source.ts';
import { csvSource } from '../../sources/csv/csv-source.ts';
import { jsonLinesSource } from '../../sources/json/json-lines-source.ts';
import { linesSource } from '../../sources/lines.ts';
import { pigStorageSource } from '../../sources/pig-storage.ts';
import { csvLoaderSource, excelCsvSource } from '../../sources/piggybank/excel-csv.ts';
import { pigLogSource, regexSource } from '../../sources/piggybank/regex.ts';
import type { Source } from '../../sources/source.ts';

export interface FormatEntry {
  readonly extensions?: readonly string[];
  /** Named after its class in Pig, and left out of the lists that messages give. */
  readonly isForScripts?: boolean;
  readonly isBinary?: boolean;
  source?(options: object): Source;
  sink?(options: object): Sink;
}

const FORMATS: Record<string, FormatEntry> = {
  pig: { source: pigStorageSource, sink: pigStorageSink },
  tsv: {
    extensions: ['.tsv'],
    source: (options) => csvSource({ ...options, delimiter: '\t' }),
    sink: (options) => csvSink({ ...options, delimiter: '\t' }),
  },
  csv: { extensions: ['.csv'], source: csvSource, sink: csvSink },
  combined: { source: () => accessLogSource('combined') },
  common: { source: () => accessLogSource('common') },
  lines: { source: linesSource },
  jsonl: { extensions: ['.jsonl', '.ndjson'], source: jsonLinesSource, sink: jsonLinesSink },
  bin: { isBinary: true, source: binStorageSource, sink: binStorageSink },
  parquet: { extensions: ['.parquet'], isBinary: true, sink: parquetSink },
  dump: { sink: dumpSink },
  JsonLoader: { isForScripts: true, source: (options) => jsonLinesSource({ ...options, isPig: true }) },
  JsonStorage: { isForScripts: true, sink: () => jsonLinesSink({ isPig: true }) },
  CSVExcelStorage: { isForScripts: true, source: excelCsvSource, sink: excelCsvSink },
  CSVLoader: { isForScripts: true, source: csvLoaderSource },
  MultiStorage: { isForScripts: true, sink: multiStorageSink },
  MyRegExLoader: { isForScripts: true, source: regexSource },
  CombinedLogLoader: { isForScripts: true, source: () => pigLogSource('combined') },
  CommonLogLoader: { isForScripts: true, source: () => pigLogSource('common') },
  // Known so that they are refused by name, and not read or written as something else.
  json: { extensions: ['.json'] },
  arrow: { extensions: ['.arrow'] },
  arrows: { extensions: ['.arrows'] },
  syslog: {},
  logfmt: {},
};

export const formatTable: ReadonlyMap<string, FormatEntry> = new Map(Object.entries(FORMATS));
