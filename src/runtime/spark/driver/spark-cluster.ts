import { once } from 'node:events';
import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { deserialize } from 'node:v8';
import { PigpipeError } from '../../../errors/pigpipe-error.ts';
import { printable } from '../../../errors/quote.ts';
import { ioError } from '../../../io/io-error.ts';
import { onAbort } from '../../../io/waiting.ts';
import { unpackError } from '../../threads/messages.ts';
import type { Cluster, ShippedStage } from '../cluster.ts';
import { FAILED, FINISHED, type Frame, framesOf } from '../frames.ts';
import { Submission, type SubmissionOptions } from './submission.ts';

const DRIVER = 'spark-driver.py';
/** The stage runner, and the bundle that it runs. */
const RUNNER_FILES = ['spark-task.mjs', 'standalone.js', 'standalone.cache'];

/** A Spark application whose driver takes requests from this process, over a socket in a private directory. */
export class SparkCluster implements Cluster {
  readonly collectBytes = 32 * 1024 * 1024;
  readonly directory: string;
  parallelism = 1;
  readonly #server = createServer();
  readonly #signal: AbortSignal;
  #submission: Submission | undefined;
  #driver: { readonly socket: Socket; readonly frames: AsyncIterator<Frame> } | undefined;
  #shuffleCount = 0;
  #isStarting = true;
  #closing: Promise<void> | undefined;
  #stopListening = (): void => {};

  private constructor(directory: string, signal: AbortSignal) {
    this.directory = directory;
    this.#signal = signal;
  }

  static async start(options: SubmissionOptions, signal: AbortSignal): Promise<SparkCluster> {
    const files = packageDirectory();
    const cluster = new SparkCluster(await mkdtemp(join(tmpdir(), 'pigpipe-spark-')), signal);
    try {
      await cluster.#submit(options, files);
      return cluster;
    } catch (error) {
      await cluster.close();
      signal.throwIfAborted();
      throw error;
    }
  }

  async #submit(options: SubmissionOptions, files: string): Promise<void> {
    const address = join(this.directory, 'socket');
    await once(this.#server.listen(address), 'listening').catch((error) =>
      Promise.reject(ioError('write', address, error)),
    );
    // spark-submit takes its application for a URI, which not every path of a package is.
    await copyFile(join(files, DRIVER), join(this.directory, DRIVER));
    this.#signal.throwIfAborted();
    const application = [join(this.directory, DRIVER), address, RUNNER_FILES[0], process.execPath];
    this.#submission = new Submission(options, application);
    this.#stopListening = onAbort(this.#signal, () => this.close());
    const connected = await Promise.race([once(this.#server, 'connection'), this.#submission.ended]);
    if (connected instanceof Error) throw connected;
    const [socket] = connected as [Socket];
    this.#driver = { socket: socket.on('error', () => {}), frames: framesOf(socket) };
    for (const name of RUNNER_FILES) {
      await copyFile(join(files, name), join(this.directory, name));
      await this.ship(join(this.directory, name));
    }
    this.parallelism = Math.max(1, Number(await this.#ask('parallelism')));
    this.#isStarting = false;
  }

  async ship(path: string): Promise<void> {
    await this.#ask('ship', { path });
  }

  async shuffle(stages: readonly ShippedStage[], partitionCount: number): Promise<number> {
    const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
    const spelt = stages.map(({ program, reads, tasks }) => ({
      program: text(program),
      reads,
      tasks: tasks.map(({ partition, bytes }) => ({ partition, bytes: text(bytes) })),
    }));
    await this.#ask('shuffle', { stages: spelt, partitionCount });
    return this.#shuffleCount++;
  }

  collect(shuffle: number, partitions: readonly number[]): Promise<Buffer[]> {
    return this.#ask('collect', { shuffle, partitions });
  }

  /** The driver cancels its jobs and stops when the socket closes, as it also does if this process dies. */
  close(): Promise<void> {
    this.#closing ??= (async () => {
      this.#stopListening();
      this.#driver?.socket.destroy();
      this.#server.close();
      await Promise.allSettled([
        this.#submission?.stop(!this.#isStarting && !this.#signal.aborted),
        rm(this.directory, { recursive: true, force: true }),
      ]);
    })();
    return this.#closing;
  }

  async #ask(name: string, values: object = {}): Promise<Buffer[]> {
    this.#driver?.socket.write(`${JSON.stringify({ name, ...values })}\n`);
    for (const blocks: Buffer[] = []; ; ) {
      const frame: Frame | undefined = (await this.#driver?.frames.next().catch(() => undefined))?.value;
      this.#signal.throwIfAborted();
      if (!frame) throw await this.#submission?.ended;
      if (frame.tag === FAILED) throw errorOfJob(frame.bytes.toString());
      if (frame.tag === FINISHED) return blocks;
      blocks.push(frame.bytes);
    }
  }
}

/** Spark wraps what a task raised in its own traces, of which only the start says anything to a user. */
function errorOfJob(trace: string): PigpipeError {
  const [, packed] = /^RuntimeError: pigpipe-error: ([\w+/=]+)/m.exec(trace) ?? [];
  if (packed) {
    const { code, message, cause } = unpackError(deserialize(Buffer.from(packed, 'base64')));
    const advice = code === 'INPUT_NOT_FOUND' ? ' Every executor must have the input, under the same path.' : '';
    return new PigpipeError(code, message + advice, { cause });
  }
  const [, reason = trace.split('\n', 1)[0]] =
    /^RuntimeError: pigpipe-failure: (.*)/m.exec(trace) ?? /^: [\w.]+: (.*)/m.exec(trace) ?? [];
  return new PigpipeError('WORKER_FAILED', `the job failed on Spark: ${printable(reason)}`, {
    cause: new Error(trace),
  });
}

function packageDirectory(): string {
  try {
    return dirname(createRequire(import.meta.url).resolve('#worker'));
  } catch (cause) {
    const message = "Spark needs the files of pigpipe's package, which are not here. Leave pigpipe out of your bundle.";
    throw new PigpipeError('UNSUPPORTED', message, { cause });
  }
}
