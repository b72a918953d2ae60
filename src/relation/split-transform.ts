import type { Readable, Transform, TransformCallback } from 'node:stream';
import type { RecordBatch } from 'apache-arrow';
import { Monitor } from '../io/waiting.ts';
import type { RunOptions } from '../runtime/run-options.ts';
import { BranchTransform, type Siblings } from './branch-transform.ts';
import type { Relation } from './relation.ts';

/** Gives the first branch itself, and passes each batch on to the others, at the pace of the slowest. */
export class SplitTransform extends BranchTransform {
  readonly branches: Record<string, Readable>;
  readonly #others: readonly Transform[];
  #wantsInput = true;

  constructor(relations: Record<string, Relation>, options: RunOptions) {
    const [[firstName, first], ...rest] = Object.entries(relations);
    const siblings: Siblings = { monitor: new Monitor(), hungry: 0 };
    super(first.plan, options, siblings);
    const others = rest.map(([name, { plan }]) => [name, new BranchTransform(plan, options, siblings)] as const);
    this.branches = Object.fromEntries<Readable>([[firstName, this], ...others]);
    this.#others = others.map(([, other]) => other);
    for (const other of this.#others) {
      other.on('error', (error) => this.destroy(error));
      other.on('end', () => this.#cutOffIfUnwanted()).on('close', () => this.#cutOffIfUnwanted());
    }
  }

  override _write(batch: RecordBatch, encoding: BufferEncoding, done: (error?: Error | null) => void): void {
    const writes = this.#others.map((other) => write(other, batch));
    super._write(batch, encoding, () => Promise.all(writes).then(() => done()));
  }

  override _flush(done: TransformCallback): void {
    for (const other of this.#others) other.end();
    super._flush(done);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    for (const other of this.#others) if (!other.writableEnded) other.destroy(error ?? undefined);
    super._destroy(error, done);
  }

  protected override cutOffInput(): void {
    this.#wantsInput = false;
    this.#cutOffIfUnwanted();
  }

  #cutOffIfUnwanted(): void {
    if (!this.#wantsInput && this.#others.every((other) => other.readableEnded || other.destroyed)) super.cutOffInput();
  }
}

/** A branch that is destroyed holds up nothing. */
function write(branch: Transform, batch: RecordBatch): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      branch.off('close', finish);
      resolve();
    };
    branch.on('close', finish).write(batch, finish);
  });
}
