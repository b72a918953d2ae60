import type { Schema } from 'apache-arrow';
import { withPigTypes } from '../columns/arrow/nearest-field.ts';
import { toPigFields } from '../schema/declared-fields.ts';
import { asDeclared, printType, spellName } from '../schema/schema-text.ts';

export interface ColumnDescription {
  /** A column without one is known by its position, as in `$0`. */
  readonly name: string;
  /** The name as a schema or a script has it: in double quotes, unless it is a word. */
  readonly spelling: string;
  /** As after AS: `long`, or `{(item:chararray,n:int)}`. */
  readonly type: string;
}

/** The columns of an Arrow schema as Pig sees them. */
export function describeColumns(schema: Schema): ColumnDescription[] {
  return toPigFields(withPigTypes(schema).fields).map(({ name, type }, position) => {
    const known = name ?? `$${position}`;
    return { name: known, spelling: spellName(known), type: printType(type, asDeclared) };
  });
}
