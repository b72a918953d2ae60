export type { Value } from './columns/datum.ts';
export type { Limits } from './errors/limits.ts';
export { type ErrorCode, PigpipeError } from './errors/pigpipe-error.ts';
export type { Warning, WarningKind, WarningSummary } from './errors/warnings.ts';
export type { UdfContext } from './expressions/udf/udf.ts';
export type { ArrowOptions } from './formats/arrow/options.ts';
export type { CsvOptions } from './formats/csv-options.ts';
export type { JsonOptions } from './formats/json/options.ts';
export type { ParquetOptions } from './formats/parquet/options.ts';
export { type Converter, utf8Converter } from './formats/text/converter.ts';
export type { DelimitedOptions } from './formats/text/delimiter.ts';
export type { ByteReader, Input } from './io/input.ts';
export {
  arrow,
  csv,
  type FormatOptions,
  json,
  type PigStorageOptions,
  parquet,
  pigStorage,
} from './plan/formats/built-in-formats.ts';
export type { InputFormat } from './plan/formats/choose-format.ts';
export { avg, count, max, min, sum } from './relation/aggregates.ts';
export { cross, distinct, filter, foreach, limit, order } from './relation/bag-operations.ts';
export { type BuiltInFunction, fn } from './relation/built-ins.ts';
export { type ColumnRange, columns } from './relation/column-range.ts';
export type { Columns, ColumnType, PlainList, Row } from './relation/column-types.ts';
export { type ColumnDescription, describeColumns } from './relation/describe-columns.ts';
export type { Bag, BagOf, BagValue, Expr, Fields, Named, Tuple, TupleValue, Untyped } from './relation/expr.ts';
export { type Flattened, flatten } from './relation/flatten.ts';
export { from } from './relation/from.ts';
export { type JavaFunctionOptions, type JavaOptions, javaFunction, javaStorage } from './relation/java.ts';
export type { RowsOptions } from './relation/job-output.ts';
export { input, type LoadOptions, load, type TypedSource } from './relation/load.ts';
export { type LogOptions, logFormat } from './relation/log-format.ts';
export { type Operators, operators } from './relation/operators.ts';
export type { PigLatinOptions } from './relation/pig-latin.ts';
export { toPigLatin } from './relation/pig-latin-script.ts';
export { register } from './relation/register.ts';
export type { Relation } from './relation/relation.ts';
export type { ReadableOptions, TransformOptions } from './relation/relation-transform.ts';
export type { DumpOptions, StoreOptions } from './relation/runnable.ts';
export type { SchemaResolver } from './relation/schema-resolver.ts';
export type { ColumnsOf } from './relation/schema-text-types.ts';
export { type Output, storeAll } from './relation/store-all.ts';
export { udf } from './relation/udf.ts';
export type { UserFunction } from './relation/udf-types.ts';
export { ifElse, lit, whole } from './relation/value-functions.ts';
export type { ExplainOptions } from './runtime/explain.ts';
export type { LimitOptions } from './runtime/limit-options.ts';
export type { Progress } from './runtime/progress.ts';
export type { Reject } from './runtime/rejects/reject.ts';
export type { RunOptions } from './runtime/run-options.ts';
export { type Engine, type SparkOptions, spark } from './runtime/spark/engine.ts';
export type { RunStatistics, Transfer } from './runtime/statistics.ts';
export type { PigField, PigType, ScalarKind } from './schema/pig-type.ts';
export type { ScriptOptions, StepsOptions } from './script/compile-options.ts';
export { compileSteps } from './script/compile-steps.ts';
export {
  compileScript,
  type Script,
  type ScriptParameters,
  type ScriptRunOptions,
  type ScriptRuns,
} from './script/script.ts';
export { type ScriptSession, startSession } from './script/session.ts';
export type { PlacedSegment, Segment, Sink } from './sinks/sink.ts';
export { type Condition, mayMatch, type ValueRange } from './sources/condition.ts';
export type {
  ByteRange,
  Honoured,
  ReadContext,
  ReadRequest,
  RecordProblem,
  RequestedField,
  RowFilter,
  Source,
  Split,
} from './sources/source.ts';
