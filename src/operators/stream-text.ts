// Rows as delimited text, on their way to other code and back.
import type { Schema } from 'apache-arrow';
import type { Input } from '../io/input.ts';
import { ifKnown } from '../schema/unknown-schema.ts';
import { pigStorageSink } from '../sinks/pig-storage.ts';
import { pigStorageSource } from '../sources/pig-storage.ts';
import type { ReadContext } from '../sources/source.ts';
import type { Batches, Flow, OperatorContext } from './operator.ts';

export async function* textOf({ schema, batches }: Flow, delimiter?: string): AsyncGenerator<Uint8Array> {
  for await (const { bytes } of pigStorageSink({ delimiter }).encode(batches, ifKnown(schema))) yield bytes;
}

export async function* rowsOfText(
  input: Input,
  { schema, delimiter }: { schema: Schema; delimiter?: string },
  { warn, signal, batchRows }: OperatorContext,
): Batches {
  const known = ifKnown(schema);
  const request = { schema: known, fields: known?.fields.map((field, position) => ({ field, position })), filters: [] };
  const context: ReadContext = {
    batchRows,
    mayReuseBuffers: false,
    checksEveryField: false,
    signal,
    warn: (kind, describe) => warn(kind, () => ({ ...describe(), input: input.name })),
    progress() {},
    overran() {},
  };
  const whole = { input, start: 0, end: Number.POSITIVE_INFINITY };
  for await (const batch of pigStorageSource({ delimiter }).read(whole, request, context)) {
    if (batch.numRows > 0) yield batch;
  }
}
