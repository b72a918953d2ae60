import type { Field } from 'apache-arrow';
import { kindOf } from '../schema/arrow-fields.ts';
import { knownMembersOf } from '../schema/nested-fields.ts';
import type { RequestedField } from '../sources/source.ts';

/** What is read of a value. With neither members nor keys, that is whether it is null, and how long a bag is. */
export interface Parts {
  isWhole?: true;
  /** By position: of a row, a tuple, or a bag's tuples. */
  members?: Record<number, Parts>;
  keys?: string[];
}

export const WHOLE: Readonly<Parts> = { isWhole: true };

/** Nothing if the member is not read. */
export function partsOfMember(parts: Parts, position: number): Parts | undefined {
  return parts.isWhole ? WHOLE : parts.members?.[position];
}

export function addParts(target: Parts, { isWhole, members, keys }: Parts): void {
  if (isWhole) target.isWhole = true;
  if (target.isWhole) return;
  if (keys) target.keys = [...new Set([...(target.keys ?? []), ...keys])].sort();
  for (const [position, parts] of Object.entries(members ?? {})) {
    target.members ??= {};
    target.members[Number(position)] ??= {};
    addParts(target.members[Number(position)], parts);
  }
}

export function requestedField(position: number, field: Field, parts: Parts = WHOLE): RequestedField {
  if (parts.isWhole) return { position, field };
  if (kindOf(field) === 'map') return { position, field, keys: parts.keys ?? [] };
  const all = knownMembersOf(field) ?? [];
  // In a format of columns, only a member can tell whether the tuple is there.
  const read = parts.members ?? { 0: {} };
  const members = all.flatMap((member, index) => (read[index] ? requestedField(index, member, read[index]) : []));
  const isAll = members.length === all.length && members.every((member) => !member.members && !member.keys);
  return isAll ? { position, field } : { position, field, members };
}
