import { fail } from 'node:assert';
import type { OperatorContext } from '../../src/operators/operator.ts';

export const contextForBenchmarks: OperatorContext = {
  warn: () => fail('there should be no warning'),
  signal: new AbortController().signal,
  batchRows: 32_768,
};
