import { onAbort } from '../../io/waiting.ts';
import type { Cluster } from './cluster.ts';
import type { Engine } from './engine.ts';

/** Lends one cluster to runs that follow each other. A run that is aborted takes the cluster with it. */
export class SharedEngine implements Engine {
  readonly name = 'spark';
  readonly #engine: Engine;
  #current: { readonly cluster: Promise<Cluster>; readonly ending: AbortController } | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  async connect(signal: AbortSignal, stderr?: NodeJS.WritableStream): Promise<Cluster> {
    if (this.#current?.ending.signal.aborted) await this.close();
    if (!this.#current) {
      const ending = new AbortController();
      this.#current = { cluster: this.#engine.connect(ending.signal, stderr), ending };
    }
    const { ending } = this.#current;
    const stopListening = onAbort(signal, (reason) => ending.abort(reason));
    const cluster = await this.#current.cluster;
    return {
      parallelism: cluster.parallelism,
      collectBytes: cluster.collectBytes,
      directory: cluster.directory,
      ship: (path) => cluster.ship(path),
      shuffle: (stages, partitionCount) => cluster.shuffle(stages, partitionCount),
      collect: (shuffle, partitions) => cluster.collect(shuffle, partitions),
      async close() {
        stopListening();
        if (ending.signal.aborted) await cluster.close();
      },
    };
  }

  async close(): Promise<void> {
    const cluster = await this.#current?.cluster.catch(() => undefined);
    this.#current = undefined;
    await cluster?.close();
  }
}
