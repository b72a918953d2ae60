// Tuples, bags and maps as Arrow fields, and the values whose type is known only at run time.
import { Binary, DataType, Field, List, Map_, Schema, Struct } from 'apache-arrow';
import { EXTENSION, kindOf, OPEN_TUPLE, ORIGIN, renamed, scalarField } from './arrow-fields.ts';
import { isScalar } from './pig-type.ts';
import { isUnknown, unknownSchema } from './unknown-schema.ts';

const DYNAMIC = 'pigpipe.dynamic';
const BARE_BAG = 'pigpipe.bare-bag';

/** What Pig describes as a bytearray, but in which each value has a type of its own: see columns/boxed.ts. */
export function dynamicField(): Field {
  return new Field('', new Binary(), true, new Map([[EXTENSION, DYNAMIC]]));
}

export function isDynamic(field: Field): boolean {
  return field.metadata.get(EXTENSION) === DYNAMIC;
}

/** The members have their names already, as `renamed` gives them. */
export function tupleField(members: readonly Field[]): Field {
  return new Field('', new Struct([...members]), true);
}

/** A tuple without a schema: a list of any number of bytearrays, plain or dynamic. */
export function openTupleField(member: Field = scalarField('bytearray')): Field {
  return new Field('', new List(renamed(member, 'field', 0)), true, new Map([[EXTENSION, OPEN_TUPLE]]));
}

export function isOpenTuple(field: Field): boolean {
  return field.metadata.get(EXTENSION) === OPEN_TUPLE;
}

export function bagField(tuple: Field, tupleName?: string): Field {
  return new Field('', new List(renamed(tuple, tupleName, 0)), true);
}

/** A bag of which Pig does not even describe the tuple: `{}`, where one of open tuples is `{()}`. */
export function bareBagField(member: Field = dynamicField()): Field {
  return bagField(openTupleField(member)).clone({ metadata: new Map([[BARE_BAG, 'true']]) });
}

export function isBareBag(field: Field): boolean {
  return field.metadata.has(BARE_BAG);
}

export function mapField(value: Field): Field {
  const entry = new Struct([new Field('key', scalarField('chararray').type, false), renamed(value, 'value', 1)]);
  return new Field('', new Map_(new Field('entries', entry, false)), true);
}

/** The members of a tuple that has a schema. */
export function membersOf(tuple: Field): Field[] {
  return tuple.type.children;
}

/** The members of a tuple or of a bag's tuples, if they have a schema. */
export function knownMembersOf(field: Field): Field[] | undefined {
  const tuple = kindOf(field) === 'bag' ? elementOf(field) : field;
  return kindOf(tuple) === 'tuple' && !isOpenTuple(tuple) ? membersOf(tuple) : undefined;
}

/** The tuple of a bag, the member of an open tuple, or the entry of a map. */
export function elementOf(list: Field): Field {
  return list.type.children[0];
}

export function mapValueOf(map: Field): Field {
  return membersOf(elementOf(map))[1];
}

/** A tuple's members as a relation's fields. */
const tupleSchemas = new WeakMap<Field, Schema>();

export function schemaOfTuple(tuple: Field): Schema {
  if (isOpenTuple(tuple)) return unknownSchema(elementOf(tuple));
  const schema = tupleSchemas.get(tuple) ?? new Schema(membersOf(tuple));
  tupleSchemas.set(tuple, schema);
  return schema;
}

/** A relation's row as one value. */
export function tupleOfSchema(schema: Schema): Field {
  return isUnknown(schema) ? openTupleField(elementOf(schema.fields[0])) : tupleField(schema.fields);
}

/** The same field with each simple field within it replaced. */
export function mapLeaves(field: Field, map: (leaf: Field) => Field): Field {
  if (isScalar(kindOf(field))) return map(field);
  const children = (field.type.children as Field[]).map((child) => mapLeaves(child, map));
  if (DataType.isStruct(field.type)) return field.clone({ type: new Struct(children) });
  return field.clone({ type: DataType.isMap(field.type) ? new Map_(children[0]) : new List(children[0]) });
}

/** Whether the columns of two fields can be put end to end. Names do not count, and origins do. */
export function haveSameLayout(left: Field, right: Field): boolean {
  if ([EXTENSION, ORIGIN].some((key) => left.metadata.get(key) !== right.metadata.get(key))) return false;
  const [first, second]: DataType[] = [left.type, right.type];
  if (!first.children) return String(first) === String(second);
  return (
    first.typeId === second.typeId &&
    first.children.length === second.children.length &&
    first.children.every((child, index) => haveSameLayout(child, second.children[index]))
  );
}

/** Whether values are runs of elements, marked by offsets: bags, maps and open tuples. */
export function hasElements(type: DataType): boolean {
  return DataType.isList(type) || DataType.isMap(type);
}
