import type { Footer } from './footer.ts';
import type { SchemaNode } from './schema-tree.ts';

export async function withArrowHints(columns: SchemaNode[], _footer: Footer): Promise<SchemaNode[]> {
  return columns;
}
