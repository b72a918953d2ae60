import { open, rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Schema } from 'apache-arrow';
import { quote } from '../errors/quote.ts';
import { ioError } from '../io/io-error.ts';
import { listInputs } from '../io/list-inputs.ts';
import { StreamInput } from '../io/stream-input.ts';
import { onAbort, resumed } from '../io/waiting.ts';
import { fieldFromText } from '../schema/arrow-fields.ts';
import { toArrowSchema } from '../schema/declared-fields.ts';
import type { PigField } from '../schema/pig-type.ts';
import { unknownSchema } from '../schema/unknown-schema.ts';
import type { Batches, Flow, Operator, OperatorContext } from './operator.ts';
import { stoppable } from './stoppable.ts';
import { feed } from './stream-feed.ts';
import { rowsOfText, textOf } from './stream-text.ts';

/** One direction of a command's text. */
export interface CommandChannel {
  /** As PigStorage spells it; a tab by default. */
  readonly delimiter?: string;
  /** A file in place of stdin or stdout. */
  readonly file?: string;
}

/** Sends the rows through a shell command, as delimited text. */
export interface StreamStep {
  readonly kind: 'stream';
  readonly command: string;
  readonly directory?: string;
  readonly input?: CommandChannel;
  readonly output?: CommandChannel;
  /** Files that go with the command to a cluster. */
  readonly ships?: readonly string[];
  readonly schema?: readonly PigField[];
}

export const stream: Operator<StreamStep> = {
  schema: outputSchema,
  run: (step, [input], context) => stoppable(context.signal, (stop) => throughCommand(step, input, context, stop)),
};

function outputSchema({ schema }: StreamStep): Schema {
  return schema ? toArrowSchema(schema, fieldFromText) : unknownSchema();
}

async function* throughCommand(
  step: StreamStep,
  input: Flow,
  context: OperatorContext,
  stop: AbortController,
): Batches {
  const chunks = textOf(input, step.input?.delimiter);
  const first = await chunks.next();
  // As in Pig, a command that would get no rows is not run.
  if (first.done) return;
  const text = resumed([first.value], chunks);
  const inputPath = pathOf(step, step.input);
  try {
    yield* inputPath === undefined
      ? outputOf(step, text, context, stop)
      : throughFile(step, text, inputPath, context, stop);
  } finally {
    const closing = chunks.return(undefined).catch(() => {});
    // What feeds a command's stdin may still be waiting for idle input.
    if (inputPath !== undefined) await closing;
  }
}

async function* throughFile(
  step: StreamStep,
  text: AsyncIterable<Uint8Array>,
  inputPath: string,
  context: OperatorContext,
  stop: AbortController,
): Batches {
  const refuse = (error: unknown): Promise<never> => Promise.reject(ioError('write', inputPath, error));
  // The file is the command's alone: it replaces nothing, and goes afterwards.
  const file = await open(inputPath, 'wx').catch(refuse);
  try {
    await pipeline(text, file.createWriteStream()).catch(refuse);
    yield* outputOf(step, undefined, context, stop);
  } finally {
    await rm(inputPath, { force: true });
  }
}

async function* outputOf(
  step: StreamStep,
  stdin: AsyncIterable<Uint8Array> | undefined,
  context: OperatorContext,
  stop: AbortController,
): Batches {
  const format = { schema: outputSchema(step), delimiter: step.output?.delimiter };
  const outputPath = pathOf(step, step.output);
  const { Command } = await import('./stream-command.ts');
  stop.signal.throwIfAborted();
  const command = new Command(step.command, { directory: step.directory, stderr: context.stderr });
  onAbort(stop.signal, () => command.stop());
  try {
    if (stdin) feed(stdin, command.stdin, stop);
    else command.stdin.end();
    if (outputPath !== undefined) command.stdout.resume();
    else
      yield* rowsOfText(
        StreamInput.of(command.stdout, `the output of ${quote(step.command)}`, context.limits),
        format,
        context,
      );
    await command.succeeded();
    const { said } = command;
    if (said) context.warn('user-code', () => ({ message: `the command ${quote(step.command)} said: ${said}` }));
  } finally {
    await command.stop();
  }
  for (const file of await listInputs(outputPath === undefined ? [] : [outputPath], context.limits)) {
    yield* rowsOfText(file, format, context);
  }
}

function pathOf({ directory = '.' }: StreamStep, channel: CommandChannel | undefined): string | undefined {
  return channel?.file === undefined ? undefined : resolve(directory, channel.file);
}
