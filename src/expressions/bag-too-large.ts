import type { Field } from 'apache-arrow';
import type { Column } from '../columns/column.ts';
import { columnOfSpans } from '../columns/spans.ts';
import { PigpipeError } from '../errors/pigpipe-error.ts';
import { excerpt } from '../errors/quote.ts';
import type { SourceSpan } from '../errors/source-span.ts';
import { printColumn } from '../formats/text/print-column.ts';
import { withWorkspace } from '../kernels/workspace.ts';
import { printSize } from '../memory/size.ts';
import { scalarField } from '../schema/arrow-fields.ts';

/** `bag` says which, and `otherwise` how to do without more memory. */
export function bagTooLarge(bag: string, mostBytes: number, otherwise: string, at?: SourceSpan): PigpipeError {
  const problem = `${bag} needs more than ${printSize(mostBytes)}, which is the most that one bag may take.`;
  return new PigpipeError('LIMIT_EXCEEDED', `${problem} Raise the "memory" option, or ${otherwise}.`, { at });
}

/** The only value of a column, for a message. */
export function keyInWords(key: Column, field: Field): string {
  if (key.nullCount > 0) return 'null';
  return withWorkspace((workspace) =>
    excerpt(columnOfSpans(printColumn(workspace, key, field), scalarField('bytearray').type).values),
  );
}
