import type { Schema } from 'apache-arrow';

export async function arrowSchemaEntries(_schema: Schema): Promise<{ key: string; value: string }[] | undefined> {
  return undefined;
}
