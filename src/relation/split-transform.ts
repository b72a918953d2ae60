import type { Readable, Transform } from 'node:stream';
import type { RecordBatch } from 'apache-arrow';
import type { Relation } from './relation.ts';
import { RelationTransform } from './relation-transform.ts';

const BATCHES = { from: 'batches', as: 'batches' } as const;

/** Gives the first branch itself, and passes each batch on to the others, at the pace of the slowest. */
export class SplitTransform extends RelationTransform {
  readonly branches: Record<string, Readable>;
  readonly #others: readonly Transform[];

  constructor(relations: Record<string, Relation>) {
    const [[firstName, first], ...rest] = Object.entries(relations);
    super(first.plan, BATCHES);
    const others = rest.map(([name, relation]) => [name, relation.toTransform(BATCHES)] as const);
    this.branches = Object.fromEntries<Readable>([[firstName, this], ...others]);
    this.#others = others.map(([, other]) => other.on('error', (error) => this.destroy(error)));
    this.once('finish', () => {
      for (const other of this.#others) other.end();
    });
  }

  override _write(batch: RecordBatch, encoding: BufferEncoding, done: (error?: Error | null) => void): void {
    const writes = this.#others.map((other) => write(other, batch));
    super._write(batch, encoding, () => Promise.all(writes).then(() => done()));
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    for (const other of this.#others) if (!other.writableEnded) other.destroy(error ?? undefined);
    super._destroy(error, done);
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
