import type { ArrowOptions } from '../../formats/arrow/options.ts';
import type { CsvOptions } from '../../formats/csv-options.ts';
import type { JsonOptions } from '../../formats/json/options.ts';
import type { ParquetOptions } from '../../formats/parquet/options.ts';
import type { StoredSchemaOptions } from '../../formats/pig-schema.ts';
import type { Converter } from '../../formats/text/converter.ts';
import type { EncodingOptions } from '../../io/encoding.ts';
import type { Sink } from '../../sinks/sink.ts';
import type { PatternLogOptions, SyslogOptions } from '../../sources/logs/log-options.ts';
import type { Source } from '../../sources/source.ts';
import type { TagOptions } from '../../sources/tagged.ts';
import { withOptions } from './format-options.ts';
import { named, sinkOf, sourceOf, withPartitions, withRecipe } from './format-reference.ts';
import { formatTable } from './format-table.ts';

export interface PigStorageOptions extends StoredSchemaOptions, EncodingOptions, TagOptions {}

/** The options of every built-in format, for one that is named or detected. It refuses those that are not its own. */
export type FormatOptions = Omit<
  Omit<ArrowOptions, 'compression'> &
    SyslogOptions &
    PatternLogOptions &
    ParquetOptions &
    PigStorageOptions &
    CsvOptions &
    JsonOptions,
  'converter'
>;

/** Pig's delimited text, tab-separated by default: no header, no quoting, nothing detected. */
export function pigStorage({ converter, ...options }: PigStorageOptions = {}): Source & Sink {
  return builtInFormat('pig', options, converter);
}

/** RFC 4180. What is not given is detected on reading; on writing, there are commas and a header. */
export function csv({ converter, ...options }: CsvOptions & TagOptions = {}): Source & Sink {
  return builtInFormat('csv', options, converter);
}

export function parquet(options: ParquetOptions & TagOptions = {}): Source & Sink {
  return builtInFormat('parquet', options);
}

/** Reads JSON Lines, arrays and documents, and infers their types. Writes one array, or with `lines`, JSON Lines. */
export function json(options: JsonOptions & EncodingOptions = {}): Source & Sink {
  return builtInFormat(options.lines === true ? 'jsonl' : 'json', options);
}

/** Arrow IPC. It reads the file format and the stream format, and writes the first unless `stream` is set. */
export function arrow(options: ArrowOptions & TagOptions = {}): Source & Sink {
  return builtInFormat('arrow', options);
}

/** A format as a user holds it: a source, a sink or both, as the table has it. Without a converter it can travel. */
export function builtInFormat(name: string, options: object, converter?: Converter): Source & Sink {
  const recipe = withOptions(named(name), options, 'either');
  const made = converter ? named(name, { ...recipe.options, converter }) : recipe;
  const { source, sink } = formatTable.get(name) ?? {};
  const format = { ...(source && sourceOf(made)), ...(sink && sinkOf(made)) } as Source & Sink;
  return converter ? withPartitions(format, recipe) : withRecipe(format, recipe);
}
