import type { Duplex } from 'node:stream';
import type { TransformStep } from '../../operators/transform.ts';
import type { Step } from '../../plan/logical-plan.ts';
import { checkChoice, checkOptions, refuse } from '../arguments.ts';
import { type DeclaredSchema, optionalFieldsOf } from '../declared-types.ts';

export interface StreamOptions<Declared = DeclaredSchema> {
  /** Of the command's output. Left out, the rows have none. */
  readonly schema?: Declared;
  /** Between fields, in both directions. A tab by default. */
  readonly delimiter?: string;
}

export interface CustomStepOptions<Declared = DeclaredSchema> {
  /** Of the Transform's output. Left out, it is the input's. */
  readonly schema?: Declared;
  /** What the Transform takes and gives: row objects, by default, Arrow batches, or tab-separated lines. */
  readonly as?: TransformStep['as'];
}

export function streamStep(command: string, options: StreamOptions): Step {
  if (typeof command !== 'string' || command.trim() === '') {
    refuse("stream takes a shell command, such as 'sort -u'. For a Node Transform, use transform().");
  }
  checkOptions('stream', options, ['schema', 'delimiter']);
  const { schema, delimiter } = options;
  const channel = delimiter === undefined ? undefined : { delimiter };
  return { kind: 'stream', command, input: channel, output: channel, schema: optionalFieldsOf(schema) };
}

export function transformStep(custom: Duplex | (() => Duplex), options: CustomStepOptions): Step {
  checkOptions('transform', options, ['schema', 'as']);
  const { schema, as = 'rows' } = options;
  checkChoice('as', as, ['rows', 'batches', 'bytes']);
  const create = typeof custom === 'function' ? custom : () => custom;
  return { kind: 'transform', create, as, schema: optionalFieldsOf(schema) };
}
