import { fail } from 'node:assert';
import type { OperatorContext } from '../../src/operators/operator.ts';
import { memoryOf } from '../../src/runtime/run-options.ts';

export const contextForBenchmarks: OperatorContext = {
  warn: () => fail('there should be no warning'),
  signal: new AbortController().signal,
  batchRows: 32_768,
  memory: memoryOf({}),
};
