import { didYouMean } from '../../errors/did-you-mean.ts';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import type { Cluster } from './cluster.ts';

export interface SparkOptions {
  /** As `spark-submit --master` takes it. By default, the one that Spark is set up with. */
  readonly master?: string;
  /** Spark's properties, such as `spark.executor.memory`. */
  readonly conf?: Readonly<Record<string, string | number | boolean>>;
}

/** Where a job runs, if not in this process. */
export interface Engine {
  readonly name: 'spark';
  /** @internal An abort closes the cluster. */
  connect(signal: AbortSignal, stderr?: NodeJS.WritableStream): Promise<Cluster>;
}

const OPTIONS = ['master', 'conf'];

/** Runs jobs on Apache Spark, when it is given as the `engine` of a run. */
export function spark(options: SparkOptions = {}): Engine {
  checkOptions(options);
  const settled = { master: options.master, conf: { ...options.conf } };
  return {
    name: 'spark',
    connect: async (signal, stderr) =>
      (await import('./driver/spark-cluster.ts')).SparkCluster.start({ ...settled, stderr }, signal),
  };
}

export function engineOf({ engine }: { readonly engine?: Engine }): Engine | undefined {
  if (engine === undefined || typeof engine?.connect === 'function') return engine;
  return refuse('the "engine" option takes what spark() returns.');
}

/** Gives `work` options with which one run after another uses the same cluster, since Spark is slow to start. */
export async function sharingCluster<Options extends { readonly engine?: Engine }, Result>(
  options: Options,
  work: (options: Options) => Promise<Result>,
): Promise<Result> {
  const engine = engineOf(options);
  if (!engine) return work(options);
  const { SharedEngine } = await import('./shared-engine.ts');
  const shared = new SharedEngine(engine);
  try {
    return await work({ ...options, engine: shared });
  } finally {
    await shared.close();
  }
}

function checkOptions(options: SparkOptions): void {
  if (typeof options !== 'object' || options === null)
    refuse("spark takes an object, as in spark({ master: 'yarn' }).");
  const stray = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (stray) refuse(`spark has no option ${quote(stray)}.${didYouMean(stray, OPTIONS)}`);
  const { master, conf = {} } = options;
  if (master !== undefined && !(typeof master === 'string' && /^\w[^\0]*$/.test(master))) {
    refuse('the "master" option is a URL or a name that spark-submit knows, such as spark://host:7077 or yarn.');
  }
  if (typeof conf !== 'object' || conf === null) refuse('the "conf" option is an object of Spark\'s properties.');
  for (const [name, value] of Object.entries(conf)) {
    if (!/^spark\.[^=\s\0]+$/.test(name)) {
      refuse(`the "conf" option takes Spark's properties, whose names start with "spark.", and not ${quote(name)}.`);
    }
    if (!['string', 'number', 'boolean'].includes(typeof value) || String(value).includes('\0')) {
      refuse(`the value of ${quote(name)} must be a text, a number or a boolean.`);
    }
  }
}

function refuse(message: string): never {
  throw new PigpipeError('INVALID_ARGUMENT', message);
}
