import type { Schema } from 'apache-arrow';
import type { Value } from '../../columns/datum.ts';
import type { ErrorCode } from '../../errors/pigpipe-error.ts';

/** How files that differ, in their schemas or their directories, are read as one relation. It is plain data. */
export interface Dataset {
  /** What the source is told that a file holds. Many files share one. */
  readonly schemas: readonly Schema[];
  /** The columns that directories give. */
  readonly keys: readonly string[];
  /** By the name of the input. */
  readonly files: ReadonlyMap<string, DatasetFile>;
}

export interface DatasetFile {
  /** Its place among the dataset's. */
  readonly schema: number;
  /** One for each key. A column in the file itself goes before it. */
  readonly values: readonly Value[];
  /** Why it has no schema. That matters only if no filter rules the file out. */
  readonly failure?: { readonly code: ErrorCode; readonly message: string };
}
