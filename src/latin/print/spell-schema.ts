import type { PigField, PigType } from '../../schema/pig-type.ts';
import type { Names } from './names.ts';

/** The same fields, with a name that Pig can spell for each, at any depth. */
export function spellable(fields: readonly PigField[], names: Names): PigField[] {
  return fields.map(({ name, type }) => ({
    name: name === undefined ? names.next('field') : names.ofField(name),
    type: spellableType(type, names),
  }));
}

export function spellableType(type: PigType, names: Names): PigType {
  if (type.kind === 'map') return { ...type, value: type.value && spellableType(type.value, names) };
  if (type.kind !== 'tuple' && type.kind !== 'bag') return type;
  const fields = type.fields && spellable(type.fields, names);
  if (type.kind === 'tuple') return { kind: 'tuple', fields };
  return { kind: 'bag', fields, tupleName: type.tupleName && names.ofField(type.tupleName) };
}

/** The fields within a type. For a map, they are those within its values. */
export function fieldsWithin(type: PigType): readonly PigField[] {
  if (type.kind === 'map') return type.value ? fieldsWithin(type.value) : [];
  return 'fields' in type ? (type.fields ?? []) : [];
}

export function namesWithin(fields: readonly PigField[]): string[] {
  return fields.flatMap(({ name, type }) => [
    ...(name === undefined ? [] : [name]),
    ...namesWithin(fieldsWithin(type)),
  ]);
}

/** What follows AS. The names are spellable already. */
export function spellFields(fields: readonly Partial<PigField>[]): string {
  // Pig takes `group` for a name only if a type follows.
  const spellField = ({ name, type = { kind: 'bytearray' } }: Partial<PigField>): string =>
    type.kind === 'bytearray' && name !== 'group' ? `${name}` : `${name}:${spellType(type)}`;
  return fields.map(spellField).join(', ');
}

function spellType(type: PigType): string {
  switch (type.kind) {
    case 'tuple':
      return `(${spellFields(type.fields ?? [])})`;
    case 'bag':
      return type.fields ? `{${type.tupleName ? `${type.tupleName}:` : ''}(${spellFields(type.fields)})}` : '{}';
    case 'map':
      return `map[${type.value ? spellType(type.value) : ''}]`;
    default:
      return type.kind;
  }
}

/** In a cast, Pig wants the keywords and no names. */
export function spellCastType(type: PigType): string {
  switch (type.kind) {
    case 'tuple':
      return `tuple(${(type.fields ?? []).map((field) => spellCastType(field.type)).join(', ')})`;
    case 'bag':
      return `bag{${type.fields ? spellCastType({ kind: 'tuple', fields: type.fields }) : ''}}`;
    case 'map':
      return `map[${type.value ? spellCastType(type.value) : ''}]`;
    default:
      return type.kind;
  }
}
