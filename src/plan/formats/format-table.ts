import { csvSink } from '../../sinks/csv.ts';
import { dumpSink } from '../../sinks/dump.ts';
import { parquetSink } from '../../sinks/parquet/parquet-sink.ts';
import { pigStorageSink } from '../../sinks/pig-storage.ts';
import type { Sink } from '../../sinks/sink.ts';
import { accessLogSource } from '../../sources/access-log/access-log-source.ts';
import { csvSource } from '../../sources/csv/csv-source.ts';
import { pigStorageSource } from '../../sources/pig-storage.ts';
import type { Source } from '../../sources/source.ts';

export interface FormatEntry {
  readonly extensions?: readonly string[];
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
  parquet: { extensions: ['.parquet'], sink: parquetSink },
  dump: { sink: dumpSink },
  // Known so that they are refused by name, and not read or written as something else.
  jsonl: { extensions: ['.jsonl', '.ndjson'] },
  json: { extensions: ['.json'] },
  arrow: { extensions: ['.arrow'] },
  arrows: { extensions: ['.arrows'] },
  syslog: {},
  logfmt: {},
  lines: {},
};

export const formatTable: ReadonlyMap<string, FormatEntry> = new Map(Object.entries(FORMATS));
