import type { Readable, Transform } from 'node:stream';
import { type RecordBatch, type Schema, Table } from 'apache-arrow';
import { schemaWithoutZones } from '../columns/batch.ts';
import { collect } from '../io/waiting.ts';
import { bind } from '../plan/bind.ts';
import { type BoundNode, schemaOf } from '../plan/bound-plan.ts';
import { describeFormat, type InputFormat } from '../plan/formats/choose-format.ts';
import { named } from '../plan/formats/format-reference.ts';
import { type PlanNode, readsInput } from '../plan/logical-plan.ts';
import type { ExplainOptions } from '../runtime/explain.ts';
import { Job } from '../runtime/job.ts';
import { limitsOf } from '../runtime/limit-options.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import type { RunStatistics } from '../runtime/statistics.ts';
import { storeAll } from '../runtime/store.ts';
import { ifKnown } from '../schema/unknown-schema.ts';
import { refuse } from './arguments.ts';
import { closedWhenDropped } from './closed-when-dropped.ts';
import type { Columns, Row } from './column-types.ts';
import { destinationOf, OUTPUT_OPTIONS, type OutputOptions, type Target } from './destination.ts';
import { batchesOfJob, eachRow, type LongAs, type Longs, type RowsOptions, rowsOfJob } from './job-output.ts';
import { type PigLatinOptions, printedOutputOf, printOutputs } from './pig-latin.ts';
import { type ReadableOptions, RelationTransform, type TransformOptions } from './relation-transform.ts';
import { checkRunOptions } from './run-arguments.ts';

export interface StoreOptions extends OutputOptions, RunOptions {}

export interface DumpOptions extends RunOptions {
  /** Stdout by default. It is left open. */
  readonly output?: NodeJS.WritableStream;
}

type DescribeOptions = Pick<RunOptions, 'limits' | 'tempDir'>;

const READABLE_OPTIONS = ['using', 'options', 'as', 'longs'];

/** The half of a relation that runs it, or tells what a run would do. */
export class Runnable<C extends Columns> implements AsyncIterable<Row<C>> {
  /** @internal */
  readonly plan: PlanNode;

  /** @internal */
  constructor(plan: PlanNode) {
    this.plan = plan;
  }

  /** The Arrow schema of the rows; undefined if they have none. This checks every name and type. */
  async describe(options: DescribeOptions = {}): Promise<Schema | undefined> {
    return ifKnown(
      schemaWithoutZones(schemaOf(await bind(this.plan, { limits: limitsOf(options), tempDir: options.tempDir }))),
    );
  }

  /** The format and the options by which each input would be read, given or detected. */
  async describeInputs(options: DescribeOptions = {}): Promise<InputFormat[]> {
    const nodes = new Set<BoundNode>([await bind(this.plan, { limits: limitsOf(options), tempDir: options.tempDir })]);
    for (const node of nodes) for (const input of node.inputs) nodes.add(input);
    return [...nodes].flatMap((node) => (node.kind === 'load' ? describeFormat(node.location, node.format) : []));
  }

  /** The plan as it was written and as it would run, with what each source would read. */
  async explain(options: ExplainOptions = {}): Promise<string> {
    checkRunOptions('explain', options, ['format']);
    const { explain } = await import('../runtime/explain.ts');
    return explain([this.plan], options);
  }

  /** A few real rows, followed through every step. */
  async illustrate(options: RunOptions = {}): Promise<string> {
    checkRunOptions('illustrate', options);
    const { illustrate } = await import('../runtime/illustrate.ts');
    return illustrate(this.plan, options);
  }

  /** The relation and one output as a script that Apache Pig runs. */
  async toPigLatin(options: PigLatinOptions = {}): Promise<string> {
    return printOutputs([printedOutputOf(this.plan, options)]);
  }

  /** Runs the relation into a file, a directory or a stream. A stream is ended, unless it is stdout or stderr. */
  async store(target: Target, options: StoreOptions = {}): Promise<RunStatistics> {
    checkRunOptions('store', options, OUTPUT_OPTIONS);
    return storeAll([{ plan: this.plan, destination: destinationOf(target, options) }], options);
  }

  /** Prints the rows as Pig's DUMP does. */
  async dump(options: DumpOptions = {}): Promise<RunStatistics> {
    checkRunOptions('dump', options, ['output']);
    const { output = process.stdout } = options;
    return storeAll([{ plan: this.plan, destination: { stream: output, format: named('dump'), end: false } }], options);
  }

  /** Runs the relation and gives its rows. Leaving the loop early stops the run. */
  rows<Choice extends Longs = 'bigint'>(options: RowsOptions<Choice> = {}): AsyncGenerator<Row<C, LongAs<Choice>>> {
    checkRunOptions('a run', options, ['longs']);
    return closedWhenDropped(
      eachRow(Job.stream(this.plan, options, (job) => rowsOfJob(job, options))),
    ) as AsyncGenerator<never>;
  }

  [Symbol.asyncIterator](): AsyncGenerator<Row<C>> {
    return this.rows();
  }

  async toArray<Choice extends Longs = 'bigint'>(options: RowsOptions<Choice> = {}): Promise<Row<C, LongAs<Choice>>[]> {
    return collect(this.rows(options));
  }

  /** Runs the relation and gives its rows as Arrow batches. */
  batches(options: RunOptions = {}): AsyncGenerator<RecordBatch> {
    checkRunOptions('batches', options);
    return closedWhenDropped(Job.stream(this.plan, options, batchesOfJob));
  }

  async toArrow(options: RunOptions = {}): Promise<Table> {
    checkRunOptions('toArrow', options);
    const batches = await collect(Job.stream(this.plan, options, (job) => batchesOfJob(job, { atLeastOne: true })));
    return new Table(batches[0].schema, batches);
  }

  /** Runs the relation as a Node stream of rows, batches or bytes. It emits `statistics` before it ends. */
  toReadable(options: ReadableOptions = {}): Readable {
    checkRunOptions('toReadable', options, READABLE_OPTIONS);
    if (readsInput([this.plan])) refuse('a relation that starts with input() runs only through toTransform().');
    return new RelationTransform(this.plan, { ...options, from: 'batches' }).end();
  }

  /** A Transform that takes the data of `input()`. It emits `statistics` before its output ends. */
  toTransform(options: TransformOptions = {}): Transform {
    checkRunOptions('toTransform', options, ['from', ...READABLE_OPTIONS]);
    if (!readsInput([this.plan])) refuse('toTransform needs a relation that starts with input(), not load().');
    return new RelationTransform(this.plan, options);
  }
}
