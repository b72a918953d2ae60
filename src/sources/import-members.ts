import { type Data, DataType, type Field, List, Struct } from 'apache-arrow';
import { importColumn } from '../columns/arrow/import-column.ts';
import { holdsTuples, isAnyList } from '../columns/arrow/nearest-field.ts';
import type { Column } from '../columns/column.ts';
import { kindOf } from '../schema/arrow-fields.ts';
import { elementOf, membersOf } from '../schema/nested-fields.ts';
import { reshape } from './reshape.ts';
import type { RequestedField } from './source.ts';

/** A source's data as a column of the whole field. Members that were not asked for may be missing, and are then null. */
export function importMembers(data: Data, requested: RequestedField): Column {
  const given = fieldAsGiven(data.type, requested);
  return reshape(importColumn(data, given), given, requested.field);
}

/** The field without the unrequested members that the type lacks. */
function fieldAsGiven(type: DataType, { field, members }: Omit<RequestedField, 'position'>): Field {
  if (!members || !(DataType.isStruct(type) || isAnyList(type))) return field;
  if (kindOf(field) === 'bag') {
    if (!isAnyList(type)) return field;
    const [tuple, [element]] = [elementOf(field), type.children];
    // The items of a plain list come without a tuple around them.
    const elementType = holdsTuples(type) ? element.type : new Struct([element.clone({ name: members[0].field.name })]);
    return field.clone({ type: new List(fieldAsGiven(elementType, { field: tuple, members })) });
  }
  const types = new Map(type.children.map((child: Field) => [child.name, child.type]));
  const wanted = new Map(members.map((member) => [member.position, member]));
  const given = membersOf(field).flatMap((member, position) => {
    const memberType = types.get(member.name);
    if (!memberType) return wanted.has(position) ? member : [];
    return fieldAsGiven(memberType, wanted.get(position) ?? { field: member });
  });
  return field.clone({ type: new Struct(given) });
}
