import type { Transform } from 'node:stream';
import type { RecordBatch, Schema } from 'apache-arrow';
import { schemaWithoutZones } from '../columns/batch.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { fieldNode, type GenerateItem } from '../expressions/expression.ts';
import { collect } from '../io/waiting.ts';
import type { OutputStream } from '../io/write-to-stream.ts';
import { bind } from '../plan/bind.ts';
import { schemaOf } from '../plan/bound-plan.ts';
import { referenceTo } from '../plan/formats/format-reference.ts';
import { locationOf, type PlanNode, type Step } from '../plan/logical-plan.ts';
import { Job } from '../runtime/job.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import type { RunStatistics } from '../runtime/statistics.ts';
import { storeToPath, storeToStream } from '../runtime/store.ts';
import { ifKnown } from '../schema/unknown-schema.ts';
import type { Sink } from '../sinks/sink.ts';
import { isObjectLiteral, refuse } from './arguments.ts';
import { referenceOf } from './column-range.ts';
import type { Columns, Constant, Row, Settled } from './column-types.ts';
import type { Condition, Fields, Typed, TypeOfOperand } from './expr.ts';
import { nodeOf } from './expr-node.ts';
import { conditionOf, isCallback, runCallback } from './fields.ts';
import { batchesOfJob, rowsOfJob } from './job-output.ts';
import { RelationTransform, type TransformOptions } from './relation-transform.ts';

export interface StoreOptions extends RunOptions {
  /** A sink, or a format's name. By default a path's extension decides, and a stream gets the format that was read. */
  readonly using?: Sink | string;
  readonly overwrite?: boolean;
}

type Generated = { readonly [name: string]: Typed | Constant };

/** A table that is described but not yet read. Every step gives a new relation, and building does no I/O. */
export class Relation<C extends Columns = Columns> implements AsyncIterable<Row<C>> {
  /** @internal */
  readonly plan: PlanNode;

  /** @internal */
  constructor(plan: PlanNode) {
    this.plan = plan;
  }

  /** Keeps the rows in which the condition is true. The callback runs once, to build it. */
  filter(condition: (row: Fields<C>) => Condition): Relation<C> {
    return this.#then({
      kind: 'filter',
      condition: conditionOf(condition),
    });
  }

  /** Keeps the named columns, in this order. */
  foreach<const Names extends readonly [keyof C & string, ...(keyof C & string)[]]>(
    ...names: Names
  ): Relation<{ [Name in Names[number]]: C[Name] }>;
  /** Generates a column for each key of the object. The callback runs once, to build it. */
  foreach<const G extends Generated>(
    generate: (row: Fields<C>) => G,
  ): Relation<Settled<{ [Name in keyof G & string]: TypeOfOperand<G[Name]> }>>;
  foreach(...given: readonly (string | ((row: Fields<C>) => Generated))[]): unknown {
    const [generate] = given;
    const items: GenerateItem[] = isCallback(generate)
      ? runCallback(generate, 'row', itemsOf)
      : given.map((name) => ({ expression: fieldNode(referenceOf(String(name))) }));
    if (items.length === 0) throw new PigpipeError('INVALID_ARGUMENT', 'foreach must generate at least one column.');
    return this.#then({ kind: 'foreach', items });
  }

  /** Keeps the first rows, and stops reading once it has them. */
  limit(count: number): Relation<C> {
    if (Number.isSafeInteger(count) && count >= 0) return this.#then({ kind: 'limit', count: nodeOf(BigInt(count)) });
    throw new PigpipeError('INVALID_ARGUMENT', `a limit is a whole number from 0 up, not ${count}.`);
  }

  /** Applies a function to this relation, so that one's own operations chain like the others. */
  pipe<Result>(operation: (relation: Relation<C>) => Result): Result {
    return operation(this);
  }

  /** The Arrow schema of the rows; undefined if they have none. This checks every name and type. */
  async describe(): Promise<Schema | undefined> {
    return ifKnown(schemaWithoutZones(schemaOf(await bind(this.plan, {}))));
  }

  /** Runs the relation into a file, a directory or a stream. A stream is ended, unless it is stdout or stderr. */
  async store(
    target: string | OutputStream,
    { using, overwrite, ...options }: StoreOptions = {},
  ): Promise<RunStatistics> {
    const format = using === undefined ? undefined : referenceTo(using);
    if (typeof target === 'string') return storeToPath(this.plan, { path: target, format, overwrite }, options);
    if ('write' in Object(target) || 'getWriter' in Object(target)) {
      return storeToStream(this.plan, { stream: target, format, end: true }, options);
    }
    throw new PigpipeError('INVALID_ARGUMENT', 'store takes a path or a writable stream.');
  }

  /** Runs the relation and gives its rows. Leaving the loop early stops the run. */
  rows(options: RunOptions = {}): AsyncGenerator<Row<C>> {
    return Job.stream(this.plan, options, rowsOfJob) as AsyncGenerator<Row<C>>;
  }

  [Symbol.asyncIterator](): AsyncGenerator<Row<C>> {
    return this.rows();
  }

  toArray(options: RunOptions = {}): Promise<Row<C>[]> {
    return collect(this.rows(options));
  }

  /** Runs the relation and gives its rows as Arrow batches. */
  batches(options: RunOptions = {}): AsyncGenerator<RecordBatch> {
    return Job.stream(this.plan, options, batchesOfJob);
  }

  /** A Transform that takes the bytes of `input()`. It emits `statistics` before its output ends. */
  toTransform(options: TransformOptions = {}): Transform {
    if (locationOf(this.plan).kind === 'piped') return new RelationTransform(this.plan, options);
    throw new PigpipeError('INVALID_ARGUMENT', 'toTransform needs a relation that starts with input(), not load().');
  }

  #then<Next extends Columns>(step: Step): Relation<Next> {
    return new Relation({ ...step, inputs: [this.plan] });
  }
}

function itemsOf(generated: unknown): GenerateItem[] {
  if (!isObjectLiteral(generated)) refuse('foreach must give an object of columns, as in (r) => ({ url: r.url }).');
  return Object.entries(generated).map(([name, value]) => ({ expression: nodeOf(value), as: [{ name }] }));
}
