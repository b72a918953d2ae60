import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { arrowFormatOf, FILE_START } from '../../formats/arrow/layout.ts';
import type { ArrowSourceOptions } from '../../formats/arrow/options.ts';
import type { Input } from '../../io/input.ts';
import { peek } from '../../io/peek.ts';
import type { Source } from '../source.ts';

interface Detected {
  /** The file format is read from its footer, so on a pipe, or compressed, it has to be copied first. */
  readonly hasFileWithoutSize?: boolean;
}

export async function isArrowFile(input: Input): Promise<boolean> {
  return arrowFormatOf(await peek(input, FILE_START.length)) === 'arrow';
}

export async function detectArrow(inputs: readonly Input[]): Promise<Detected> {
  for (const input of inputs) {
    if (input.size === undefined && (await isArrowFile(input))) return { hasFileWithoutSize: true };
  }
  return {};
}

/** Reads both IPC formats, whatever an input is called. The decoders load on first use. */
export function arrowSource(options: ArrowSourceOptions = {}, detected: Detected = {}): Source {
  const load = () => import('./read-arrow.ts');
  return {
    schemaPerFile: true,
    needsRandomAccess: detected.hasFileWithoutSize,
    async determineSchema([input], declared) {
      if (!input && declared) return declared;
      if (!input) throw new PigpipeError('INPUT_NOT_FOUND', 'there is no Arrow data to take a schema from.');
      return (await load()).schemaOfArrow(input);
    },
    splits: async (input, targetBytes) => (await load()).splitsOfArrow(input, targetBytes),
    async *read(split, request, context) {
      yield* (await load()).readArrow(split, request, context, options);
    },
  };
}
