// A column of an Arrow type that Pig lacks is held, without loss, in the layout of a Pig type. Its field remembers the
// type that it came as, so that it can leave as that. A value that is computed from it has no origin.
import { Field, Type } from 'apache-arrow';
import { isPrecise, ORIGIN } from './arrow-fields.ts';
import { arrowType, type PlainType } from './plain-types.ts';

export interface Origin {
  /** For a dictionary, the type of its values. */
  readonly type: PlainType;
  readonly dictionary?: { readonly indices: PlainType; readonly isOrdered: boolean };
  /** The entries of the field's metadata that make it an extension type. */
  readonly extension?: Readonly<Record<string, string>>;
  /** The name of a list's element, if it is not `item`. */
  readonly element?: string;
  /** The names of the children that cannot be null. */
  readonly required?: readonly string[];
}

export function originOf(field: Field): Origin | undefined {
  const json = field.metadata.get(ORIGIN);
  return json === undefined ? undefined : JSON.parse(json);
}

export function withOrigin(field: Field, origin: Origin | undefined): Field {
  const metadata = new Map(field.metadata);
  if (origin) metadata.set(ORIGIN, JSON.stringify(origin));
  else metadata.delete(ORIGIN);
  return new Field(field.name, field.type, field.nullable, metadata);
}

export function hasOrigins(field: Field): boolean {
  return field.metadata.has(ORIGIN) || (field.type.children?.some(hasOrigins) ?? false);
}

/** The field for any value of the Pig type, at every depth. Only a precise datetime keeps its origin, for the unit. */
export function withoutOrigins(field: Field): Field {
  if (!hasOrigins(field) || isPrecise(field)) return field;
  const children = field.type.children?.map(withoutOrigins);
  return withOrigin(children ? withChildren(field, children) : field, undefined);
}

export function withChildren(field: Field, children: Field[]): Field {
  return field.clone({ type: arrowType(field.type, children) });
}

/** Whether a datetime came as a date. */
export function isDate(field: Field): boolean {
  return originOf(field)?.type.typeId === Type.Date;
}
