// A directory whose files the tasks write. Only the files of the attempts that Spark has kept are committed.
import { mkdir, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Schema } from 'apache-arrow';
import type { Reference } from '../../expressions/expression.ts';
import { compressedFor } from '../../io/compression.ts';
import { type Folder, localFolder } from '../../io/folder.ts';
import { isS3 } from '../../io/remote/urls.ts';
import { storeAtomically } from '../../io/store-atomically.ts';
import { type FormatReference, sinkOf } from '../../plan/formats/format-reference.ts';
import type { Sink } from '../../sinks/sink.ts';
import { encodeOutput, schemaForSink } from '../encode.ts';
import type { Job } from '../job.ts';
import { Tally } from '../tally.ts';
import { writeSideFiles } from '../write-files.ts';
import type { Written } from './program.ts';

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

/** Has the tasks write under `directory`, and itself writes the files that are no task's into `folder`. */
type Fill = (directory: string, folder: Folder) => Promise<readonly Written[]>;

async function* nothing(): AsyncGenerator<never> {}

export async function storeParts(job: Job, destination: PartsDestination): Promise<void> {
  const { path, format, partName, partitionBy, schema } = destination;
  const sink = sinkOf(format);
  await sink.checkSchema(schemaForSink(sink, schema));
  const [, before, after] = /^(\D*)\d*(.*)$/s.exec(partName) as string[];
  const fill: Fill = async (directory, folder) => {
    const written = await job.writeParts({ directory, sink: format, name: [before, after], partitionBy });
    if (written.length === 0 && !partitionBy) {
      const chunks = compressedFor(partName, encodeOutput(nothing(), sink, schema, new Tally()));
      await folder.write(partName, { chunks, isDisposable: false });
    }
    await writeSideFiles(sink, schema, folder);
    return written;
  };
  await (isS3(path) ? storeInS3(destination, fill, job.run.signal) : storeOnDisk(destination, fill));
}

function storeOnDisk({ path, overwrite }: PartsDestination, fill: Fill): Promise<void> {
  async function fillDirectory(_: unknown, draft: string): Promise<void> {
    // Beside the draft, so that an attempt that Spark has given up on can never write into the output.
    const attempts = `${draft}-attempts`;
    await mkdir(attempts);
    for (const { folder, files } of await fill(attempts, localFolder(draft))) {
      for (const file of files) {
        await mkdir(dirname(join(draft, file)), { recursive: true });
        await rename(join(attempts, folder, file), join(draft, file));
      }
    }
  }
  return storeAtomically({ chunks: nothing(), isDisposable: false }, { path, overwrite, fillDirectory });
}

async function storeInS3({ path, overwrite }: PartsDestination, fill: Fill, signal: AbortSignal): Promise<void> {
  const { S3Draft } = await import('../../io/remote/s3-draft.ts');
  const draft = await S3Draft.create({ path, overwrite, isDirectory: true }, signal);
  try {
    const written = await fill(path, { write: (file, { chunks }) => draft.write(file, chunks) });
    for (const upload of written.flatMap(({ uploads }) => uploads)) draft.add(upload);
    await draft.commit();
  } finally {
    await draft.remove({ sweeps: true });
  }
}
