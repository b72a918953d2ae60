import type { Schema } from 'apache-arrow';
import { PigpipeError } from '../../errors/pigpipe-error.ts';
import { quote } from '../../errors/quote.ts';
import { withoutSecrets } from '../../errors/url-secrets.ts';
import { arrowFormatOf } from '../../formats/arrow/layout.ts';
import { RECORD_MARK } from '../../formats/bin-storage/layout.ts';
import { startsLikeParquet } from '../../formats/parquet/magic.ts';
import type { DelimitedOptions } from '../../formats/text/delimiter.ts';
import { withoutCompressionExtension } from '../../io/compression.ts';
import { decoded, startOf } from '../../io/decoded-input.ts';
import { FileInput } from '../../io/file-input.ts';
import { HEAD_BYTES, type Input } from '../../io/input.ts';
import { type Sample, takeSample } from '../../io/sample.ts';
import { recogniseCsv } from '../../sources/csv/recognise.ts';
import { recogniseJson } from '../../sources/json/recognise.ts';
import { recogniseLog } from '../../sources/logs/recognise.ts';
import { findStoredSchema } from '../../sources/stored-schema.ts';
import { requireText } from '../../sources/text/require-text.ts';
import { takesOptions } from './format-options.ts';
import { type NamedFormat, named } from './format-reference.ts';
import { formatTable } from './format-table.ts';

/** The format that a path's extension stands for, under any compression. */
export function formatOfName(path: string): NamedFormat | undefined {
  const plain = withoutCompressionExtension(withoutSecrets(path)).toLowerCase();
  for (const [name, { extensions }] of formatTable) {
    if (extensions?.some((extension) => plain.endsWith(extension))) return named(name);
  }
  return undefined;
}

/** Goes by the first input that tells anything: its name, or else its contents. */
export async function detectFormat(
  inputs: readonly Input[],
  declared: Schema | undefined,
  options?: object,
): Promise<NamedFormat> {
  requireOneExtension(inputs);
  for (const input of inputs) {
    const byName = formatOfName(input.name);
    if (byName) return byName;
    if (startsLikeParquet(await startOf(input))) return named('parquet');
    const arrow = arrowFormatOf(await startOf(input));
    if (arrow) return named(arrow);
    const text = await decoded(input, undefined);
    const sample = await takeSample(text, hasLine, HEAD_BYTES);
    requireText(sample.bytes, input.name);
    if (sample.bytes.length === 0) continue;
    const guess = formatOfContents(sample.bytes, declared) ?? (await delimitedFormat(input, sample, declared, options));
    // Pig's own loader takes nothing but UTF-8 unasked.
    return fittingOptions(guess === 'pig' && text !== input ? 'tsv' : guess, options);
  }
  const paths = inputs.flatMap((input) => (input instanceof FileInput ? input.name : []));
  // An empty log is common, as after a rotation, and a job over it should give no rows and not an error.
  const hasSchema = declared || (await findStoredSchema(paths, inputs, { isRequired: false }));
  return fittingOptions(hasSchema ? 'pig' : 'combined', options);
}

function hasLine(start: Buffer): boolean {
  return start.length >= HEAD_BYTES || start.includes('\n') || start.includes('\r');
}

/** An option that the guessed format lacks tells of another, as `header` does of CSV. */
function fittingOptions(guess: string, options: object | undefined): NamedFormat {
  const textFormats = [...formatTable].flatMap(([name, { isBinary, isForScripts }]) =>
    isBinary || isForScripts ? [] : name,
  );
  const candidates = formatTable.get(guess)?.isBinary ? [] : [guess, 'csv', ...textFormats];
  return named(candidates.find((name) => takesOptions(name, options, 'source')) ?? guess);
}

function requireOneExtension(inputs: readonly Input[]): void {
  const examples = new Map(inputs.map(({ name }) => [formatOfName(name)?.name, name]));
  examples.delete(undefined);
  // One source reads both of these pairs.
  if (examples.has('arrow')) examples.delete('arrows');
  if (examples.has('json')) examples.delete('jsonl');
  if (examples.size < 2) return;
  const names = [...examples.values()].map(quote).join(' and ');
  throw new PigpipeError(
    'INVALID_ARGUMENT',
    `${names} are named as different formats. Read them apart, or name one format.`,
  );
}

function formatOfContents(head: Uint8Array, declared: Schema | undefined): string | undefined {
  if (RECORD_MARK.equals(head.subarray(0, RECORD_MARK.length))) return 'bin';
  const text = new TextDecoder().decode(head);
  return recogniseLog(Buffer.from(text), declared) ?? recogniseJson(text, declared !== undefined);
}

async function delimitedFormat(
  input: Input,
  sample: Sample,
  declared: Schema | undefined,
  options: DelimitedOptions = {},
): Promise<string> {
  const delimiter = typeof options.delimiter === 'string' ? options.delimiter : undefined;
  const guess = recogniseCsv(sample, declared, delimiter);
  const mayBeStored = guess && !declared && input instanceof FileInput;
  return guess && !(mayBeStored && (await findStoredSchema([input.name], [input], { isRequired: false })))
    ? guess
    : 'pig';
}
