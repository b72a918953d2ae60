import { PigpipeError } from '../errors/pigpipe-error.ts';
import { quote } from '../errors/quote.ts';

export function alreadyExists(path: string): PigpipeError {
  return new PigpipeError('OUTPUT_EXISTS', `${quote(path)} already exists. Remove it, or use the "overwrite" option.`);
}

export function willNotReplace(path: string, reason: string): PigpipeError {
  return new PigpipeError('OUTPUT_EXISTS', `will not replace ${quote(path)}: ${reason}.`);
}

/** One kind in place of the other is far more often a slip than a wish. */
export function ofOtherKind(path: string, isDirectory: boolean): PigpipeError {
  const [existing, output] = isDirectory ? ['directory', 'file'] : ['file', 'directory'];
  return willNotReplace(path, `it is a ${existing}, and the output is a ${output}`);
}
