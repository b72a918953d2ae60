import type { Field } from 'apache-arrow';
import { scalarField } from './arrow-fields.ts';

const MARK = 'pigpipe.only-nulls';

/** For a column in which only nulls were seen: a chararray, unless another file of the dataset has a type for it. */
export function onlyNullsField(name = ''): Field {
  return scalarField('chararray', name).clone({ metadata: new Map([[MARK, 'true']]) });
}

export function hasOnlyNulls(field: Field): boolean {
  return field.metadata.has(MARK);
}
