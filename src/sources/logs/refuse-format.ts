import { PigpipeError } from '../../errors/pigpipe-error.ts';

export function refuseFormat(problem: string): never {
  throw new PigpipeError('INVALID_ARGUMENT', `the log's format will not do: ${problem}`);
}
