import { didYouMean } from '../errors/did-you-mean.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';
import type { RunOptions } from '../runtime/run-options.ts';

const NAMES = ['pigpipe.memory', 'pigpipe.temp.dir', 'pigpipe.threads'];

/** pigpipe's own properties fill in the options that the caller has left open. */
export function withProperties(options: RunOptions, properties: Readonly<Record<string, string>>): RunOptions {
  const stray = Object.keys(properties).find((name) => name.startsWith('pigpipe.') && !NAMES.includes(name));
  if (stray) throw new PigpipeError('INVALID_ARGUMENT', `no property ${quote(stray)}.${didYouMean(stray, NAMES)}`);
  const threads = properties['pigpipe.threads'];
  if (threads !== undefined && !/^[1-9]\d*$/.test(threads)) {
    throw new PigpipeError('INVALID_ARGUMENT', `pigpipe.threads is a whole number from 1 up, not ${quote(threads)}.`);
  }
  const parallel = properties.default_parallel ?? '';
  return {
    ...options,
    defaultParallel: /^[1-9]\d*$/.test(parallel) ? Number(parallel) : undefined,
    memory: options.memory ?? properties['pigpipe.memory'],
    tempDir: options.tempDir ?? properties['pigpipe.temp.dir'],
    threads: options.threads ?? (threads === undefined ? undefined : Number(threads)),
  };
}
