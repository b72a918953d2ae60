import { join } from 'node:path';
import type { Schema } from 'apache-arrow';
import type { Reference } from '../../expressions/expression.ts';
import { compressedFor } from '../../io/compression.ts';
import { localFolder } from '../../io/folder.ts';
import { storeAtomically } from '../../io/store-atomically.ts';
import { writeChunks } from '../../io/write-chunks.ts';
import { type FormatReference, sinkOf } from '../../plan/formats/format-reference.ts';
import type { Sink } from '../../sinks/sink.ts';
import { encodeOutput, schemaForSink } from '../encode.ts';
import type { Job } from '../job.ts';
import { Tally } from '../tally.ts';
import { writeSideFiles } from '../write-files.ts';

interface PartsDestination {
  readonly path: string;
  readonly overwrite: boolean;
  readonly format: FormatReference<Sink>;
  /** What the one file would be called, were the job run here. */
  readonly partName: string;
  readonly partitionBy?: readonly Reference[];
  /** Of the rows in the files. */
  readonly schema: Schema;
}

async function* nothing(): AsyncGenerator<never> {}

/** Commits a directory whose files the tasks write. */
export async function storeParts(job: Job, destination: PartsDestination): Promise<void> {
  const { path, overwrite, format, partName, partitionBy, schema } = destination;
  const sink = sinkOf(format);
  await sink.checkSchema(schemaForSink(sink, schema));
  const [, before, after] = /^(\D*)\d*(.*)$/s.exec(partName) as string[];
  async function fillDirectory(_: unknown, directory: string): Promise<void> {
    const fileCount = await job.writeParts({ directory, sink: format, name: [before, after], partitionBy });
    if (fileCount === 0 && !partitionBy) {
      const chunks = compressedFor(partName, encodeOutput(nothing(), sink, schema, new Tally()));
      await writeChunks({ chunks, isDisposable: false }, join(directory, partName));
    }
    await writeSideFiles(sink, schema, localFolder(directory));
  }
  await storeAtomically({ chunks: nothing(), isDisposable: false }, { path, overwrite, fillDirectory });
}
